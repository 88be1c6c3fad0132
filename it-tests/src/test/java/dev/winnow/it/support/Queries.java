package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.FilterReport;
import dev.winnow.jdbc.WinnowConnection;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** Results in a form that is easy to compare. */
public final class Queries {
  private Queries() {}

  public static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /**
   * Each row with its cells parted by bars. The statement is a prepared one if it has parameters.
   */
  public static List<String> rows(Connection connection, String sql, Object... parameters)
      throws SQLException {
    List<String> all = described(connection, sql, parameters);
    return all.subList(1, all.size());
  }

  /** The columns' metadata, and then the rows. */
  public static List<String> described(Connection connection, String sql, Object... parameters)
      throws SQLException {
    try (Statement statement =
        parameters.length == 0 ? connection.createStatement() : connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        ((PreparedStatement) statement).setObject(i + 1, parameters[i]);
      }
      ResultSet result =
          parameters.length == 0
              ? statement.executeQuery(sql)
              : ((PreparedStatement) statement).executeQuery();
      List<String> lines = new ArrayList<>(List.of(columns(result.getMetaData())));
      lines.addAll(rows(result));
      return lines;
    }
  }

  public static List<String> rows(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    int count = result.getMetaData().getColumnCount();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int column = 1; column <= count; column++) {
        row.add(
            result.getObject(column) instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : result.getString(column));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  public static String columns(ResultSetMetaData columns) throws SQLException {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      text.add(
          "%s %s/%d(%d,%d)"
              .formatted(
                  columns.getColumnLabel(i),
                  columns.getColumnTypeName(i),
                  columns.getColumnType(i),
                  columns.getPrecision(i),
                  columns.getScale(i)));
    }
    return text.toString();
  }

  public static FilterReport report(Connection connection) throws SQLException {
    return connection.unwrap(WinnowConnection.class).lastReport().get(0);
  }

  /** The text of the statement's warnings; empty if it has none. */
  public static String warning(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
      return statement.getWarnings() == null ? "" : statement.getWarnings().getMessage();
    }
  }

  public static SQLException failure(Connection connection, String sql) {
    SQLException failure = catchThrowableOfType(SQLException.class, () -> execute(connection, sql));
    assertThat((Throwable) failure).as("the failure of " + sql).isNotNull();
    return failure;
  }
}
