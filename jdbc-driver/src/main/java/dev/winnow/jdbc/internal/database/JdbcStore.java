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
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The answer store, in two tables at any JDBC URL. */
public final class JdbcStore implements AnswerStore {
  private static final int KEYS_PER_QUERY = 500;
  private static final int MOST_TRIES = 4;

  /** Together several pages, since a full store may have room left in its last one. */
  private static final int TRIAL_ROWS = 12;

  private static final int TRIAL_CHARACTERS = 2800;

  private final String url;
  private final StoreConnection store;
  private final Leases leases = new Leases(this);

  public JdbcStore(String url, Properties credentials) {
    this.url = url;
    store = new StoreConnection(url, credentials, StoreFormat::check);
  }

  /** Opens the store and returns its URL with no secret in it, or fails if it cannot be used. */
  public String check() {
    checkWritable();
    return Secrets.redact(url);
  }

  public Leases leases() {
    return leases;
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

      use(
          connection -> {
            try (PreparedStatement query =
                    select(
                        connection,
                        among(connection, function, wanted.keySet()),
                        function,
                        notBeforeMillis);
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

  /**
   * Saves rows that no function can find, and deletes them. Only a commit is sure to need space.
   */
  @Override
  public void checkWritable() {
    Digest nobody = Digest.ofValues(List.of(UUID.randomUUID().toString()));
    Answer filler = new Answer("-".repeat(TRIAL_CHARACTERS));
    List<Entry> trial =
        LongStream.range(0, TRIAL_ROWS)
            .mapToObj(row -> new Entry("-", nobody, new Digest(0, row), filler, 0))
            .toList();
    save(trial);
    remove(trial);
  }

  @Override
  public void save(List<Entry> entries) {
    // In one order, so that two processes that save the same keys cannot deadlock.
    Map<String, Entry> distinct = new TreeMap<>();
    entries.forEach(entry -> distinct.put(entry.function().toString() + entry.arguments(), entry));
    // No form of upsert works everywhere.
    inTransaction(
        connection -> {
          delete(connection, distinct.values());
          insert(connection, distinct.values());
          return true;
        });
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

  void remove(List<Entry> entries) {
    inTransaction(
        connection -> {
          delete(connection, entries);
          return true;
        });
  }

  Optional<Entry> entry(Digest function, Digest arguments) {
    return use(
        connection -> {
          try (PreparedStatement query =
              connection.prepareStatement(
                  "SELECT function_name, answer, answered_at FROM winnow_answers"
                      + " WHERE function_key = ? AND argument_key = ?")) {
            query.setString(1, function.toString());
            query.setString(2, arguments.toString());
            ResultSet row = query.executeQuery();
            return row.next()
                ? Optional.of(
                    new Entry(
                        row.getString(1),
                        function,
                        arguments,
                        StoreFormat.read(row.getString(2)),
                        row.getLong(3)))
                : Optional.empty();
          }
        });
  }

  /** Saves an entry in the place of the one that was seen. False if another process was quicker. */
  boolean replace(Optional<Entry> seen, Entry entry) {
    try {
      use(
          connection -> {
            if (seen.isPresent()) {
              try (PreparedStatement delete =
                  connection.prepareStatement(
                      "DELETE FROM winnow_answers"
                          + " WHERE function_key = ? AND argument_key = ? AND answered_at = ?")) {
                delete.setString(1, entry.function().toString());
                delete.setString(2, entry.arguments().toString());
                delete.setLong(3, seen.get().answeredAtMillis());
                delete.executeUpdate();
              }
            }
            insert(connection, List.of(entry));
            return true;
          });
      return true;
    } catch (WinnowException failure) {
      // Not every driver has an SQLState for a duplicate key, so the row itself must tell.
      Optional<Entry> now = entry(entry.function(), entry.arguments());
      if (now.isEmpty() || now.equals(seen)) {
        throw failure;
      }
      return false;
    }
  }

  /** H2 would read all of the function's answers for a list of the key's second column alone. */
  private static String among(Connection connection, Digest function, Set<String> arguments)
      throws SQLException {
    boolean needsWholeKey = connection.getMetaData().getDatabaseProductName().equals("H2");
    return arguments.stream()
        .map(key -> needsWholeKey ? "('" + function + "','" + key + "')" : "'" + key + "'")
        .collect(
            Collectors.joining(
                ",",
                needsWholeKey ? " AND (function_key, argument_key) IN (" : " AND argument_key IN (",
                ")"));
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

  private static void delete(Connection connection, Collection<Entry> entries) throws SQLException {
    try (PreparedStatement delete =
        connection.prepareStatement(
            "DELETE FROM winnow_answers WHERE function_key = ? AND argument_key = ?")) {
      for (Entry entry : entries) {
        delete.setString(1, entry.function().toString());
        delete.setString(2, entry.arguments().toString());
        delete.addBatch();
      }
      delete.executeBatch();
    }
  }

  private static void insert(Connection connection, Collection<Entry> entries) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO winnow_answers (function_key, argument_key, function_name, answer,"
                + " answered_at) VALUES (?, ?, ?, ?, ?)")) {
      for (Entry entry : entries) {
        insert.setString(1, entry.function().toString());
        insert.setString(2, entry.arguments().toString());
        insert.setString(3, entry.name());
        insert.setString(4, StoreFormat.write(entry.answer()));
        insert.setLong(5, entry.answeredAtMillis());
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  private void inTransaction(Lender.Use<?> work) {
    use(
        connection -> {
          connection.setAutoCommit(false);
          try {
            work.on(connection);
            connection.commit();
          } catch (SQLException e) {
            try {
              connection.rollback();
            } catch (SQLException alreadyRolledBack) { // as SQLite does when it is full
              e.addSuppressed(alreadyRolledBack);
            }
            throw e;
          }
          connection.setAutoCommit(true);
          return true;
        });
  }

  /** Tries again after a clash with another process, or when a held connection has gone stale. */
  private <T> T use(Lender.Use<T> work) {
    for (int tries = 1; ; tries++) {
      try {
        return store.use(work);
      } catch (SQLException e) {
        if (tries == MOST_TRIES
            || !String.valueOf(e.getSQLState()).matches("23...|40...|08S01|0800[367]|57P01")) {
          throw StoreFailures.of(e, url);
        }
      }
    }
  }
}
