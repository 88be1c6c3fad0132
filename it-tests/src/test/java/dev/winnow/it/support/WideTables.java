package dev.winnow.it.support;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Two tables with the same rows, wide and indexed enough for a backend to pick its plan by the
 * columns that are read: {@code wide} has a primary key, and {@code heap} has none.
 */
public final class WideTables {
  private WideTables() {}

  /** The order of {@code email} has nothing to do with that of the rows. */
  public static TestDatabase fill(TestDatabase database, Engine engine, int rows)
      throws SQLException {
    String columns =
        "grp INTEGER, email VARCHAR(40), name VARCHAR(20), score %s, price DECIMAL(8, 2), born DATE, seen %s, vip BOOLEAN, pad VARCHAR(500))"
            .formatted(
                engine == Engine.MARIADB ? "FLOAT" : "REAL",
                engine == Engine.MARIADB ? "DATETIME" : "TIMESTAMP");
    database.with(
        "CREATE TABLE wide (id INTEGER PRIMARY KEY, " + columns,
        "CREATE TABLE heap (id INTEGER, " + columns);
    List<String> names =
        List.of("'Ann'", "'ann'", "'Ann '", "'it''s'", "'Zoë'", "'Zoe'", "'x東京'", "NULL", "'a?b'");
    for (int from = 1; from <= rows; from += 500) {
      database.with(
          "INSERT INTO wide VALUES "
              + IntStream.range(from, Math.min(rows + 1, from + 500))
                  .mapToObj(
                      id ->
                          String.format(
                              Locale.ROOT,
                              "(%d, %s, '%s@x.org', %s, %.9f, %d.%02d, '2020-02-%02d', '2024-03-10"
                                  + " %02d:%02d:00', %s, '%s')",
                              id,
                              id % 23 == 0 ? "NULL" : id % 17,
                              Integer.toString(id * 7919 % 100_003 + 40, 36),
                              names.get(id % names.size()),
                              1 + id % 701 / (double) (1 << 20),
                              id % 311,
                              id % 100,
                              1 + id % 29,
                              id % 5,
                              id % 59,
                              id % 11 == 0 ? "NULL" : id % 3 == 0,
                              "p".repeat(400)))
                  .collect(Collectors.joining(", ")));
    }
    database.with(
        "INSERT INTO heap SELECT * FROM wide ORDER BY id",
        "CREATE INDEX wide_email ON wide (email)",
        "CREATE INDEX heap_email ON heap (email)",
        "CREATE INDEX heap_id ON heap (id)",
        "CREATE INDEX wide_grp ON wide (grp)");
    return engine == Engine.POSTGRESQL
        ? database.with("VACUUM ANALYZE wide, heap")
        : engine == Engine.MARIADB ? database.with("ANALYZE TABLE wide, heap") : database;
  }
}
