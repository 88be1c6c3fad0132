package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.csv.CsvFile;
import dev.winnow.cli.internal.csv.CsvLoader;
import dev.winnow.jdbc.WinnowDriver;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The connection that a command works on: to the user's database, or to an embedded one. */
final class Database implements AutoCloseable {
  /** Files larger than this part of the heap are loaded into a database on disk. */
  private static final int HEAP_DIVISOR = 40;

  private static final String H2_OPTIONS =
      ";DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0"
          + ";NON_KEYWORDS="
          + String.join(",", CsvLoader.FREED_KEYWORDS);

  /** With the same URL in each run, a repeated query finds its earlier result. */
  private static final AtomicInteger OPENED = new AtomicInteger();

  private final Connection connection;
  private @Nullable Path folder;

  Database(
      @Nullable String given, Properties properties, Map<String, CsvFile> tables, PrintWriter err)
      throws IOException, SQLException {
    String url =
        "jdbc:winnow:"
            + (given == null
                ? embedded(tables.values())
                : given.replaceFirst("(?i)^jdbc:winnow:", ""));
    connection = requireNonNull(new WinnowDriver().connect(url, properties));
    try {
      for (Map.Entry<String, CsvFile> table : tables.entrySet()) {
        err.println(CsvLoader.load(table.getValue(), connection, table.getKey(), given != null));
      }
    } catch (IOException | SQLException | RuntimeException e) {
      close();
      throw e;
    }
  }

  Connection connection() {
    return connection;
  }

  @Override
  public void close() throws SQLException, IOException {
    connection.close();
    if (folder != null) {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  private String embedded(Collection<CsvFile> files) throws IOException {
    if (files.stream().mapToLong(CsvFile::characters).sum()
        < Runtime.getRuntime().maxMemory() / HEAP_DIVISOR) {
      return "h2:mem:tables" + OPENED.incrementAndGet() + H2_OPTIONS;
    }
    folder = Files.createTempDirectory("winnow");
    return "h2:" + folder.resolve("tables").toAbsolutePath() + H2_OPTIONS + ";MAX_COMPACT_TIME=0";
  }
}
