package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.output.Figures;
import dev.winnow.jdbc.internal.engine.Setup;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.h2.util.ParserUtil;

/** Puts a CSV file into a new table. */
public final class CsvLoader {
  /** Keywords that the embedded database is told to take for names. */
  public static final List<String> FREED_KEYWORDS =
      List.of("key", "value", "year", "month", "day", "hour", "minute", "second");

  private static final int BATCH = 2000;

  private final PreparedStatement insert;
  private final List<Column> columns;
  private long rows;

  private CsvLoader(PreparedStatement insert, List<Column> columns) {
    this.insert = insert;
    this.columns = columns;
  }

  /**
   * Returns a line that tells the user the table's columns.
   *
   * @param temporary whether the table must vanish with the connection
   */
  public static String load(CsvFile file, Connection connection, String table, boolean temporary)
      throws SQLException, IOException {
    DatabaseMetaData metadata = connection.getMetaData();
    String product = metadata.getDatabaseProductName().toLowerCase(Locale.ROOT);
    StringJoiner definitions = new StringJoiner(", ");
    StringJoiner described = new StringJoiner(", ");
    for (Column column : file.columns()) {
      definitions.add(quote(metadata, column.name()) + " " + typeName(column, product));
      described.add(
          column.name()
              + " "
              + (column.type() == JDBCType.VARCHAR
                  ? "text"
                  : column.type().getName().toLowerCase(Locale.ROOT)));
    }
    try (Statement statement = connection.createStatement()) {
      String kind = !temporary ? "" : product.equals("h2") ? "LOCAL TEMPORARY " : "TEMPORARY ";
      statement.execute(
          "CREATE " + kind + "TABLE " + quote(metadata, table) + " (" + definitions + ")");
    }
    String marks = String.join(", ", Collections.nCopies(file.columns().size(), "?"));
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO " + quote(metadata, table) + " VALUES (" + marks + ")")) {
      CsvLoader loader = new CsvLoader(insert, file.columns());
      file.forEachRow(loader::add);
      loader.flush();
      return "Loaded "
          + Figures.count(loader.rows)
          + " rows into "
          + table
          + " ("
          + described
          + ")."
          + adviceOnKeywords(table, file);
    } finally {
      connection.setAutoCommit(true);
    }
  }

  private void add(Line row) throws SQLException {
    for (int i = 0; i < columns.size(); i++) {
      Object value = columns.get(i).value(row);
      if (value == null) {
        insert.setNull(i + 1, columns.get(i).type().getVendorTypeNumber());
      } else {
        insert.setObject(i + 1, value);
      }
    }
    insert.addBatch();
    if (++rows % BATCH == 0) {
      flush();
    }
  }

  private void flush() throws SQLException {
    insert.executeBatch();
    insert.getConnection().commit();
  }

  /**
   * Unquoted, most keywords are a syntax error, but user would silently mean the database's user.
   */
  private static String adviceOnKeywords(String table, CsvFile file) {
    List<String> keywords =
        Stream.concat(Stream.of(table), file.columns().stream().map(Column::name))
            .filter(name -> ParserUtil.isKeyword(name, true) && !FREED_KEYWORDS.contains(name))
            .toList();
    return keywords.isEmpty()
        ? ""
        : "\nThese names are keywords of SQL, so write them in quotes: \""
            + String.join("\", \"", keywords)
            + "\".";
  }

  private static String quote(DatabaseMetaData metadata, String name) throws SQLException {
    return Setup.quotedName(metadata, name);
  }

  private static String typeName(Column column, String product) {
    boolean isMySql = product.matches("mariadb|mysql");
    return switch (column.type()) {
      case VARCHAR -> isMySql ? "LONGTEXT CHARACTER SET utf8mb4" : "VARCHAR";
      case DECIMAL -> "DECIMAL(" + column.precision() + ", " + column.scale() + ")";
      case DOUBLE -> "DOUBLE PRECISION";
      case TIMESTAMP -> isMySql ? "DATETIME(6)" : "TIMESTAMP";
      default -> column.type().getName();
    };
  }
}
