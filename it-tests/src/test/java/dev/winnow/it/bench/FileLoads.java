package dev.winnow.it.bench;

import dev.winnow.it.support.Processes;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/**
 * How long the packaged command takes to load files of each format in a small heap, and to refuse
 * others.
 */
final class FileLoads {
  private static final int FEW = 100_000;
  private static final int MANY = 1_000_000;
  private static final List<String> FORMATS = List.of("csv", "json", "jsonl", "parquet", "xlsx");
  private static final String ROWS =
      "SELECT id, DATE '2000-01-01' + (id %% 9000)::INT AS day, (id %% 997 + 0.25)::DECIMAL(6, 2)"
          + " AS price, 'city ' || id %% 50 AS city, 'Message ' || id || ' is about order ' ||"
          + " md5(id::VARCHAR) || ', and is of the usual length' AS body FROM range(1, %d + 1) r"
          + " (id)";

  private final Path folder;

  private FileLoads(Path folder) {
    this.folder = folder;
  }

  static void run() throws Exception {
    FileLoads loads = new FileLoads(Files.createTempDirectory("winnow-files"));
    try {
      loads.write(FEW);
      loads.write(MANY);
      loads.timeLoads();
      loads.timeRefusals();
    } finally {
      Stream.of(loads.folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(loads.folder);
    }
  }

  private void timeLoads() throws Exception {
    Benchmarks.head(
        "Format", "MB of a million rows", "Seconds for 100,000", "Seconds for a million", "Ratio");
    for (String format : FORMATS) {
      double few = load(FEW, format);
      double many = load(MANY, format);
      Benchmarks.print(format, Files.size(file(MANY, format)) / 1e6, few, many, many / few);
    }
  }

  private void timeRefusals() throws Exception {
    Benchmarks.head("File", "Seconds to refuse", "The message has");
    for (String format : FORMATS) {
      Path file = file(MANY, format);
      try (FileChannel bytes = FileChannel.open(file, StandardOpenOption.WRITE)) {
        bytes.truncate(format.equals("csv") ? bytes.size() - 10 : bytes.size() / 2 + 7);
      }
      refuse(
          "a million rows of " + format + ", cut short",
          file,
          format.equals("csv")
              ? "quote that is not closed"
              : format.startsWith("json") ? "not valid JSON" : "damaged");
    }
    refuse(
        "a cell of 50 MB",
        Files.writeString(folder.resolve("cell.csv"), "id,body\n1," + "x".repeat(50 << 20)),
        "is longer than");
    refuse(
        "20,000 columns",
        Files.writeString(folder.resolve("wide.csv"), "a,".repeat(20_000) + "b\n"),
        "more than 16,384 columns");
    Path group = folder.resolve("group.parquet");
    duckDb(
        "COPY (%s) TO '%s' (COMPRESSION uncompressed, ROW_GROUP_SIZE %d)"
            .formatted(ROWS.formatted(MANY), group, MANY));
    refuse("a row group of " + (Files.size(group) >> 20) + " MB", group, "smaller row groups");
  }

  private double load(int rows, String format) throws Exception {
    long start = System.nanoTime();
    Processes.Ending ending = query(file(rows, format));
    if (!ending.out().equals("n,d\n" + rows + ",2024-08-21\n")) {
      throw new IllegalStateException(ending.toString());
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void refuse(String name, Path file, String cause) throws Exception {
    long start = System.nanoTime();
    Processes.Ending ending = query(file);
    if (ending.code() != 1 || !ending.err().contains(cause)) {
      throw new IllegalStateException(ending.toString());
    }
    Benchmarks.print(name, (System.nanoTime() - start) / 1e9, cause);
  }

  private static Processes.Ending query(Path file) throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
            "cli/target/winnow/winnow/bin/winnow",
            "query",
            "--no-store",
            "--format=csv",
            "--input=t=" + file,
            "SELECT COUNT(body) AS n, MAX(day) AS d FROM t");
    command.environment().put("JAVA_OPTS", "-Xmx256m");
    return Processes.run(command, "");
  }

  private Path file(int rows, String format) {
    return folder.resolve(rows + "." + format);
  }

  /**
   * By other programs than the command. The workbook keeps its texts in one list, as Excel does.
   */
  private void write(int count) throws IOException, SQLException {
    String rows = ROWS.formatted(count);
    for (String format : List.of("csv", "json", "jsonl", "parquet")) {
      duckDb(
          "COPY (%s) TO '%s' %s"
              .formatted(rows, file(count, format), format.equals("json") ? "(ARRAY true)" : ""));
    }
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet row = duck.createStatement().executeQuery(rows);
        SXSSFWorkbook book = new SXSSFWorkbook(null, 100, false, true);
        OutputStream out = Files.newOutputStream(file(count, "xlsx"))) {
      Sheet sheet = book.createSheet();
      CellStyle date = book.createCellStyle();
      date.setDataFormat(book.createDataFormat().getFormat("yyyy-mm-dd"));
      Row header = sheet.createRow(0);
      for (int column = 0; column < row.getMetaData().getColumnCount(); column++) {
        header.createCell(column).setCellValue(row.getMetaData().getColumnLabel(column + 1));
      }
      while (row.next()) {
        Row cells = sheet.createRow(row.getInt("id"));
        cells.createCell(0).setCellValue(row.getInt("id"));
        cells.createCell(1).setCellValue(row.getObject("day", LocalDate.class));
        cells.getCell(1).setCellStyle(date);
        cells.createCell(2).setCellValue(row.getDouble("price"));
        cells.createCell(3).setCellValue(row.getString("city"));
        cells.createCell(4).setCellValue(row.getString("body"));
      }
      book.write(out);
    }
  }

  private static void duckDb(String sql) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute(sql);
    }
  }
}
