package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.ArgumentCodec;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The tables of the answer store and the text of an answer in them, as of format 1. */
final class StoreFormat {
  private static final int VERSION = 1;

  private StoreFormat() {}

  /** Creates the tables in an empty store. One that is damaged or newer is left as it is. */
  static boolean check(Connection connection) throws SQLException {
    if (!hasAnswers(connection)) {
      create(connection);
    }
    List<Integer> versions = versions(connection);
    if (versions.stream().anyMatch(version -> version > VERSION)) {
      throw new SQLException(
          "it has format "
              + Collections.max(versions)
              + ", and this Winnow reads up to "
              + VERSION
              + ". Upgrade Winnow");
    }
    if (!versions.equals(List.of(VERSION)) || !hasAnswers(connection)) {
      throw new SQLException(
          "it is damaged: winnow_store_format and winnow_answers are not as Winnow made them");
    }
    return true;
  }

  static String write(Answer answer) {
    return Base64.getEncoder()
        .encodeToString(ArgumentCodec.encode(Collections.singletonList(answer.value())));
  }

  static Answer read(@Nullable String text) throws SQLException {
    try {
      List<@Nullable Object> values = ArgumentCodec.decode(Base64.getDecoder().decode(text));
      if (values.size() == 1) {
        return new Answer(values.get(0));
      }
    } catch (RuntimeException garbled) {
      // reported below
    }
    throw new SQLException("it is damaged: an answer in winnow_answers cannot be read");
  }

  /** Each step may lose a race with another process, so only the outcome counts. */
  private static void create(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName().toLowerCase(Locale.ROOT);
    String text =
        product.matches("postgresql|h2|duckdb|sqlite")
            ? "VARCHAR"
            : product.matches("mariadb|mysql") ? "MEDIUMTEXT" : "VARCHAR(4000)";
    tryTo(connection, "CREATE TABLE winnow_store_format (version INTEGER NOT NULL PRIMARY KEY)");
    if (versions(connection).isEmpty()) {
      tryTo(connection, "INSERT INTO winnow_store_format VALUES (" + VERSION + ")");
    }
    if (versions(connection).stream().allMatch(version -> version == VERSION)) {
      SQLException failure =
          tryTo(
              connection,
              "CREATE TABLE winnow_answers (function_key VARCHAR(32) NOT NULL, argument_key"
                  + " VARCHAR(32) NOT NULL, function_name VARCHAR(128) NOT NULL, answer "
                  + text
                  + " NOT NULL, answered_at BIGINT NOT NULL,"
                  + " PRIMARY KEY (function_key, argument_key))");
      if (failure != null && !hasAnswers(connection)) {
        throw failure;
      }
    }
  }

  private static boolean hasAnswers(Connection connection) {
    return tryTo(
            connection,
            "SELECT function_key, argument_key, function_name, answer, answered_at FROM"
                + " winnow_answers WHERE 1 = 0")
        == null;
  }

  private static List<Integer> versions(Connection connection) {
    List<Integer> versions = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT version FROM winnow_store_format")) {
      while (rows.next()) {
        versions.add(rows.getInt(1));
      }
      return versions;
    } catch (SQLException noSuchTable) {
      return List.of();
    }
  }

  private static @Nullable SQLException tryTo(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
      return null;
    } catch (SQLException e) {
      return e;
    }
  }
}
