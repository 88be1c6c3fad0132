package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.AnswerStore;
import dev.winnow.internal.calls.Digest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** The answer store, in two tables at any JDBC URL. */
public final class JdbcStore implements AnswerStore {
  private static final int KEYS_PER_QUERY = 500;
  private static final int MOST_TRIES = 4;

  private final String url;
  private final StoreConnection store;

  public JdbcStore(String url, Properties credentials) {
    this.url = url;
    store = new StoreConnection(url, credentials, StoreFormat::check);
  }

  /** Opens the store and returns its URL with no secret in it, or fails if it cannot be used. */
  public String check() {
    return use(connection -> Secrets.redact(url));
  }

  /** Lets go of the connection, which the next use opens again. */
  public void release() {
    store.close();
  }

  @Override
  public boolean holdsAny(Digest function, long notBeforeMillis) {
    return use(
        connection -> {
          try (PreparedStatement query = select(connection, "", function, notBeforeMillis)) {
            query.setMaxRows(1);
            return query.executeQuery().next();
          }
        });
  }

  @Override
  public Map<Digest, Answer> load(Digest function, List<Digest> arguments, long notBeforeMillis) {
    Map<Digest, Answer> found = new HashMap<>();
    for (int from = 0; from < arguments.size(); from += KEYS_PER_QUERY) {
      Map<String, Digest> wanted = new HashMap<>();
      arguments
          .subList(from, Math.min(arguments.size(), from + KEYS_PER_QUERY))
          .forEach(digest -> wanted.put(digest.toString(), digest));
      String among = " AND argument_key IN ('" + String.join("','", wanted.keySet()) + "')";
      use(
          connection -> {
            try (PreparedStatement query = select(connection, among, function, notBeforeMillis);
                ResultSet rows = query.executeQuery()) {
              while (rows.next()) {
                found.put(wanted.get(rows.getString(1)), StoreFormat.read(rows.getString(2)));
              }
              return true;
            }
          });
    }
    return found;
  }

  @Override
  public void save(List<Entry> entries) {
    // In one order, so that two processes that save the same keys cannot deadlock.
    Map<String, Entry> distinct = new TreeMap<>();
    entries.forEach(entry -> distinct.put(entry.function().toString() + entry.arguments(), entry));
    use(connection -> replace(connection, distinct.values()));
  }

  @Override
  public void forget(String name) {
    use(
        connection -> {
          try (PreparedStatement delete =
              connection.prepareStatement("DELETE FROM winnow_answers WHERE function_name = ?")) {
            delete.setString(1, name);
            return delete.executeUpdate();
          }
        });
  }

  private static PreparedStatement select(
      Connection connection, String condition, Digest function, long notBeforeMillis)
      throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT argument_key, answer FROM winnow_answers WHERE function_key = ? AND answered_at"
                + " >= ?"
                + condition);
    query.setString(1, function.toString());
    query.setLong(2, notBeforeMillis);
    return query;
  }

  /** Deletes and inserts, since no form of upsert works everywhere. */
  private static boolean replace(Connection connection, Collection<Entry> entries)
      throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement delete =
            connection.prepareStatement(
                "DELETE FROM winnow_answers WHERE function_key = ? AND argument_key = ?");
        PreparedStatement insert =
            connection.prepareStatement(
                "INSERT INTO winnow_answers (function_key, argument_key, function_name, answer,"
                    + " answered_at) VALUES (?, ?, ?, ?, ?)")) {
      for (Entry entry : entries) {
        for (PreparedStatement statement : List.of(delete, insert)) {
          statement.setString(1, entry.function().toString());
          statement.setString(2, entry.arguments().toString());
        }
        insert.setString(3, entry.name());
        insert.setString(4, StoreFormat.write(entry.answer()));
        insert.setLong(5, entry.answeredAtMillis());
        delete.addBatch();
        insert.addBatch();
      }
      delete.executeBatch();
      insert.executeBatch();
      connection.commit();
    } catch (SQLException e) {
      connection.rollback();
      throw e;
    }
    connection.setAutoCommit(true);
    return true;
  }

  /** Tries again after a clash with another process, or when a held connection has gone stale. */
  private <T> T use(StoreConnection.Use<T> work) {
    for (int tries = 1; ; tries++) {
      try {
        return store.use(work);
      } catch (SQLException e) {
        if (tries == MOST_TRIES
            || !String.valueOf(e.getSQLState()).matches("23...|40...|08S01|0800[367]|57P01")) {
          throw new WinnowException(
              WinnowException.Kind.STORE_FAILED,
              "The answer store %s cannot be used: %s. Winnow has not overwritten it; mend it, or name another store."
                  .formatted(Secrets.redact(url), e.getMessage()));
        }
      }
    }
  }
}
