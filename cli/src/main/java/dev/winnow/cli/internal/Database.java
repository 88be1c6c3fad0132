package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.table.FileTable;
import dev.winnow.cli.internal.table.LoadedTable;
import dev.winnow.cli.internal.table.TableLoader;
import dev.winnow.jdbc.WinnowDriver;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The connection that a command works on, to the user's database or an embedded one, with the files
 * in it.
 */
final class Database implements AutoCloseable {
  /** Files larger than this part of the heap are loaded into a database on disk. */
  private static final int HEAP_DIVISOR = 40;

  /**
   * H2 holds a number of rows in memory before it uses the disk, and reckons with rows this long.
   */
  private static final int USUAL_ROW = 600;

  private static final String H2_OPTIONS =
      ";DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0"
          + ";NON_KEYWORDS="
          + String.join(",", TableLoader.FREED_KEYWORDS);

  /** With the same URL in each run, a repeated query finds its earlier result. */
  private static final AtomicInteger OPENED = new AtomicInteger();

  private final Connection connection;
  private final boolean isEmbedded;
  private final @Nullable Path folder;
  private final List<LoadedTable> tables = new ArrayList<>();
  private @Nullable String model;

  private Database(Connection connection, boolean isEmbedded, @Nullable Path folder) {
    this.connection = connection;
    this.isEmbedded = isEmbedded;
    this.folder = folder;
  }

  /** With no URL, to an embedded database that has room for files of this size. */
  static Database connect(@Nullable String url, Properties properties, FileTable.Size files)
      throws IOException, SQLException {
    Path folder = null;
    String backend =
        url == null
            ? "h2:mem:tables" + OPENED.incrementAndGet() + H2_OPTIONS
            : url.replaceFirst("(?i)^jdbc:winnow:", "");
    long room = Runtime.getRuntime().maxMemory() / HEAP_DIVISOR;
    if (url == null && files.all() >= room) {
      folder = Files.createTempDirectory("winnow");
      folder.toFile().deleteOnExit();
      folder.resolve("tables.mv.db").toFile().deleteOnExit();
      backend =
          "h2:"
              + folder.resolve("tables").toAbsolutePath()
              + H2_OPTIONS
              + ";MAX_COMPACT_TIME=0;MAX_MEMORY_ROWS="
              + Math.max(1, room / Math.max(USUAL_ROW, files.longestRow()));
    }
    return new Database(
        requireNonNull(new WinnowDriver().connect("jdbc:winnow:" + backend, properties)),
        url == null,
        folder);
  }

  LoadedTable load(FileTable file) throws IOException, SQLException {
    LoadedTable table = TableLoader.load(file, connection, !isEmbedded);
    tables.add(table);
    return table;
  }

  Connection connection() {
    return connection;
  }

  boolean isEmbedded() {
    return isEmbedded;
  }

  List<LoadedTable> tables() {
    return tables;
  }

  /** A sentence on the model that flags or the environment have named. */
  Optional<String> model() {
    return Optional.ofNullable(model);
  }

  void setModel(String description) {
    model = description;
  }

  /** As a file has it, if the column is a file's. */
  String headingOf(String column) {
    return tables.stream()
        .flatMap(table -> table.headingOf(column).stream())
        .findFirst()
        .orElse(column);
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
}
