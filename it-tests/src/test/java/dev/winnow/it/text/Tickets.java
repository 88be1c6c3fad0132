package dev.winnow.it.text;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Generated support tickets in a table {@code tickets}, whose words mostly tell their topic. */
final class Tickets {
  static final int COUNT = 1500;
  static final List<String> TOPICS = List.of("billing", "it's late", "other");

  private static final List<String> WORDS =
      List.of("invoice charge payment", "parcel courier tracking", "colour manual hello");

  private Tickets() {}

  /** A tenth of the tickets have the words of another topic. */
  static String topic(long id) {
    return TOPICS.get((int) ((id + (new SplittableRandom(id).nextInt(10) == 0 ? 1 : 0)) % 3));
  }

  static String body(long id) {
    return "Ticket "
        + id
        + " about "
        + WORDS.get((int) (id % 3)).split(" ", -1)[(int) (id / 3 % 3)];
  }

  static long idOf(Object body) {
    return Long.parseLong(body.toString().split(" ", -1)[1]);
  }

  static TestDatabase in(TestDatabase database) throws SQLException {
    return database.with(
        "CREATE TABLE tickets (id INTEGER, body VARCHAR(100))",
        LongStream.rangeClosed(1, COUNT)
            .mapToObj(id -> "(%d, '%s')".formatted(id, body(id)))
            .collect(Collectors.joining(", ", "INSERT INTO tickets VALUES ", "")));
  }

  static CountedFunction topicFunction() {
    return new CountedFunction(
        "topic",
        FunctionOptions.defaults().withReturns(ReturnType.TEXT),
        arguments -> topic(idOf(arguments.get(0))));
  }

  static boolean isTrue(String cell) {
    return cell.matches("(?i)1|t|true");
  }

  /** A column of the last statement's first report. */
  static String reported(Connection connection, String column) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet report = statement.executeQuery("SHOW WINNOW REPORT")) {
      report.next();
      return report.getString(column);
    }
  }

  /** The rows of EXPLAIN ESTIMATE, by their columns' names. */
  static List<Map<String, String>> priced(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("EXPLAIN ESTIMATE " + sql)) {
      List<Map<String, String>> all = new ArrayList<>();
      while (rows.next()) {
        Map<String, String> row = new HashMap<>();
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          row.put(rows.getMetaData().getColumnLabel(column), rows.getString(column));
        }
        all.add(row);
      }
      return all;
    }
  }
}
