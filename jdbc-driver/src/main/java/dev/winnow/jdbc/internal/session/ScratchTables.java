package dev.winnow.jdbc.internal.session;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;

import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.database.Backend;
import dev.winnow.jdbc.internal.dialect.StoredNames;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tables of keys for answers that do not fit in a statement. They are made on a connection of their
 * own, since the user's may be read-only, and DDL would commit its transaction on many databases.
 */
public final class ScratchTables {

  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** A name tells when, on which host and by which process a table was made. */
  private static final Pattern NAME =
      Pattern.compile("(?i)wn_([0-9a-z]{6,8})_([0-9a-z]{4})_([0-9a-z]{1,7})_[0-9a-z]{5}");

  private final Backend backend;
  private final Optional<String> schema;
  private final Set<String> inUse = ConcurrentHashMap.newKeySet();
  private final Set<String> released = ConcurrentHashMap.newKeySet();

  ScratchTables(Backend backend, Settings settings) {
    this.backend = backend;
    this.schema = settings.text(Setting.SCRATCH_SCHEMA);
  }

  public boolean areAllowed() {
    return schema.isPresent();
  }

  /** Makes an empty table, and drops those that crashed processes left behind. */
  public String create(String definition) {
    String table = schema.orElseThrow() + "." + newName();
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE " + table + " " + definition);
      inUse.add(table);
      abandoned(connection).forEach(name -> drop(connection, schema.get() + "." + name));
      return table;
    } catch (SQLException e) {
      throw new WinnowException(
          BAD_CONFIGURATION,
          "Winnow cannot create a table in the schema that winnow.scratchSchema names: "
              + e.getMessage(),
          e);
    }
  }

  /** Writes to a table. */
  @FunctionalInterface
  public interface Filling {
    void fill(Connection connection) throws SQLException;
  }

  public void fill(Filling filling) throws SQLException {
    try (Connection connection = connect()) {
      filling.fill(connection);
    }
  }

  /** Marks tables as no longer read by any statement. */
  public void release(List<String> tables) {
    tables.stream().filter(inUse::remove).forEach(released::add);
  }

  /** Must wait until the user's transaction has ended, as it may hold a lock on them. */
  public void dropReleased() {
    if (released.isEmpty()) {
      return;
    }
    try (Connection connection = connect()) {
      List.copyOf(released).stream()
          .filter(released::remove)
          .forEach(table -> drop(connection, table));
    } catch (SQLException e) {
      Log.WINNOW.log(
          System.Logger.Level.WARNING,
          "Could not connect to drop scratch tables (SQLState {0})",
          e.getSQLState());
    }
  }

  void dropAll() {
    release(List.copyOf(inUse));
    dropReleased();
  }

  private Connection connect() throws SQLException {
    Connection connection = backend.connect();
    connection.setReadOnly(false);
    connection.setAutoCommit(true);
    return connection;
  }

  private static void drop(Connection connection, String table) {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(10);
      statement.execute("DROP TABLE " + table);
    } catch (SQLException e) {
      Log.WINNOW.log(
          System.Logger.Level.WARNING,
          "Could not drop the scratch table {0}: {1}",
          table,
          e.getMessage());
    }
  }

  private List<String> abandoned(Connection connection) throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    List<String> parts = new ArrayList<>();
    for (String part : schema.orElseThrow().split("\\.", -1)) {
      boolean quoted = part.startsWith("\"") || part.startsWith("`");
      parts.add(StoredNames.of(metadata, part.replaceAll("[\"`]", ""), quoted));
    }
    StoredNames.Place place = StoredNames.place(connection, parts);
    List<String> names = new ArrayList<>();
    try (ResultSet tables =
        metadata.getTables(
            place.catalog(), place.schema(), StoredNames.of(metadata, "wn%", false), null)) {
      while (tables.next()) {
        names.add(tables.getString("TABLE_NAME"));
      }
    }
    return names.stream().filter(ScratchTables::isAbandoned).toList();
  }

  private static boolean isAbandoned(String table) {
    Matcher name = NAME.matcher(table);
    if (!name.matches()) {
      return false;
    }
    Instant made = Instant.ofEpochSecond(Long.parseLong(name.group(1), 36));
    boolean ownerDied =
        name.group(2).equalsIgnoreCase(host())
            && ProcessHandle.of(Long.parseLong(name.group(3), 36)).isEmpty();
    // The lower bound spares a user's table that merely has this shape.
    return ownerDied
        || (made.isAfter(Instant.parse("2026-01-01T00:00:00Z"))
            && made.plus(ABANDONED_AFTER).isBefore(Instant.now()));
  }

  private static String newName() {
    return String.join(
        "_",
        "wn",
        Long.toString(Instant.now().getEpochSecond(), 36),
        host(),
        Long.toString(ProcessHandle.current().pid(), 36),
        digits(ThreadLocalRandom.current().nextLong(), 5));
  }

  private static String host() {
    try {
      return digits(InetAddress.getLocalHost().getHostName().hashCode(), 4);
    } catch (UnknownHostException e) {
      return digits(
          String.valueOf(e.getMessage()).hashCode(), 4); // the message starts with the name
    }
  }

  private static String digits(long value, int count) {
    String all = "0".repeat(count) + Long.toUnsignedString(value, 36);
    return all.substring(all.length() - count);
  }
}
