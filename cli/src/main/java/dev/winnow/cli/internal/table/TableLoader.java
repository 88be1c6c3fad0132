package dev.winnow.cli.internal.table;

import java.io.IOException;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a file into a new table. */
public final class TableLoader {
  /** Keywords that the embedded database is told to take for names. */
  public static final List<String> FREED_KEYWORDS =
      List.of("key", "value", "year", "month", "day", "hour", "minute", "second");

  private static final int BATCH_ROWS = 2000;
  private static final int BATCH_CHARACTERS = 1 << 20;

  private final PreparedStatement insert;
  private final TableSql sql;
  private final List<Column> columns;
  private long rows;
  private long unsent;

  private TableLoader(PreparedStatement insert, TableSql sql, List<Column> columns) {
    this.insert = insert;
    this.sql = sql;
    this.columns = columns;
  }

  /** A temporary table vanishes with the connection. */
  public static LoadedTable load(FileTable file, Connection connection, boolean temporary)
      throws SQLException, IOException {
    TableSql sql = new TableSql(connection.getMetaData());
    List<String> names =
        Names.fitted(file.columns().stream().map(Column::name).toList(), sql::takesName);
    List<Column> columns =
        IntStream.range(0, names.size())
            .mapToObj(i -> file.columns().get(i).named(names.get(i)))
            .toList();
    String table = Names.fitted(List.of(file.name()), sql::takesName).get(0);
    if (!columns.equals(file.columns())) {
      file.notes().note("names that are too long for the database are shortened.");
    }
    if (columns.stream()
        .anyMatch(column -> column.type().kind() == JDBCType.TIMESTAMP_WITH_TIMEZONE)) {
      file.notes().note(sql.remarkOnZones());
    }
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql.create(table, columns, temporary));
    }
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
        connection.prepareStatement(sql.insert(table, columns.size()))) {
      TableLoader loader = new TableLoader(insert, sql, columns);
      file.forEachRow(loader::add);
      loader.flush();
      return new LoadedTable(table, columns, loader.rows);
    } finally {
      connection.setAutoCommit(true);
    }
  }

  private void add(Row row) throws SQLException {
    for (int i = 0; i < columns.size(); i++) {
      Object value = columns.get(i).value(row);
      sql.bind(insert, i + 1, columns.get(i).type(), value);
      unsent += value instanceof String text ? text.length() : Long.BYTES;
    }
    insert.addBatch();
    if (++rows % BATCH_ROWS == 0 || unsent > BATCH_CHARACTERS) {
      flush();
    }
  }

  private void flush() throws SQLException {
    insert.executeBatch();
    insert.getConnection().commit();
    unsent = 0;
  }
}
