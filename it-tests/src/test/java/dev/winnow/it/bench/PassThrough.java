package dev.winnow.it.bench;

import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Statements that are none of Winnow's business, on PostgreSQL, with a function declared. Winnow
 * and the bare driver take short turns on one session, since a machine's speed drifts by more than
 * they differ.
 */
final class PassThrough {
  private static final int ROWS = 1_000_000;
  private static final int PAIRS = 200;
  private static final int POINT_QUERIES = 500;

  private interface Work {
    long on(Connection connection) throws SQLException;
  }

  private PassThrough() {}

  static void run() throws Exception {
    Winnow.register("credit_ok", arguments -> true);
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .withNumbers(ROWS)
            .with("ALTER TABLE t ADD PRIMARY KEY (id)", "VACUUM ANALYZE t")) {
      database.connection().setAutoCommit(false);
      Benchmarks.head(
          "Work", "Bare, microseconds", "Winnow, microseconds", "Median ratio", "Its quartiles");
      compare("a point query", database, PassThrough::pointQueries, POINT_QUERIES);
      compare("a million rows", database, PassThrough::allRows, 1);
    }
  }

  private static void compare(String name, TestDatabase database, Work work, int repeats)
      throws SQLException {
    Connection[] connections = {database.bare(), database.connection()};
    double[][] times = new double[2][PAIRS];
    for (int pair = -PAIRS / 4; pair < PAIRS; pair++) { // the first warm up
      long[] sums = new long[2];
      for (int turn = 0; turn < 2; turn++) {
        int side = Math.floorMod(pair + turn, 2);
        long start = System.nanoTime();
        sums[side] = work.on(connections[side]);
        times[side][Math.max(0, pair)] = (System.nanoTime() - start) / 1e3 / repeats;
      }
      if (sums[0] != sums[1]) {
        throw new IllegalStateException("The two drivers read other rows");
      }
    }
    double[] ratios =
        IntStream.range(0, PAIRS)
            .mapToDouble(pair -> times[1][pair] / times[0][pair])
            .sorted()
            .toArray();
    Arrays.stream(times).forEach(Arrays::sort);
    Benchmarks.print(
        name,
        times[0][PAIRS / 2],
        times[1][PAIRS / 2],
        ratios[PAIRS / 2],
        String.format(Locale.ROOT, "%.3f to %.3f", ratios[PAIRS / 4], ratios[3 * PAIRS / 4]));
  }

  private static long pointQueries(Connection connection) throws SQLException {
    long sum = 0;
    for (int id = 1; id <= POINT_QUERIES; id++) {
      try (PreparedStatement query =
          connection.prepareStatement("SELECT id, grp FROM t WHERE id = ?")) {
        query.setInt(1, id);
        sum += read(query);
      }
    }
    return sum;
  }

  private static long allRows(Connection connection) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement("SELECT id, grp FROM t")) {
      query.setFetchSize(10_000);
      return read(query);
    }
  }

  private static long read(PreparedStatement query) throws SQLException {
    long sum = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        sum += rows.getInt(1) + rows.getInt(2);
      }
    }
    return sum;
  }
}
