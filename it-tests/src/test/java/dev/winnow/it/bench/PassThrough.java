package dev.winnow.it.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Statements that are none of Winnow's business, on PostgreSQL, with a function declared. */
@State(Scope.Thread)
public class PassThrough {
  private static final int ROWS = 1_000_000;
  private static final int ROUNDS = 8;

  @Param("")
  public String url;

  @Param("")
  public String prefix;

  private Connection connection;
  private int next;

  /** The two drivers take turns, so that a slow minute of the machine hits both. */
  static void run() throws Exception {
    Map<String, List<Double>> times = new TreeMap<>();
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .withNumbers(ROWS)
            .with("ALTER TABLE t ADD PRIMARY KEY (id)", "VACUUM ANALYZE t")) {
      for (int round = 0; round < ROUNDS; round++) {
        String arguments =
            "PassThrough -bm avgt -tu us -f 1 -wi 3 -w 1 -i 5 -r 1 -v SILENT -p url="
                + URLEncoder.encode(database.url(), UTF_8)
                + " -p prefix="
                + (round % 2 == 0 ? "jdbc,jdbc:winnow" : "jdbc:winnow,jdbc");
        for (RunResult result : new Runner(new CommandLineOptions(arguments.split(" "))).run()) {
          times
              .computeIfAbsent(
                  result.getPrimaryResult().getLabel() + result.getParams().getParam("prefix"),
                  unused -> new ArrayList<>())
              .add(result.getPrimaryResult().getScore());
        }
      }
    }
    Benchmarks.head("Work", "Bare, microseconds", "Winnow, microseconds", "Ratio of medians");
    for (String work : List.of("pointQuery", "millionRows")) {
      List<Double> bare = times.get(work + "jdbc").stream().sorted().toList();
      List<Double> wrapped = times.get(work + "jdbc:winnow").stream().sorted().toList();
      Benchmarks.print(work, spread(bare), spread(wrapped), median(wrapped) / median(bare));
    }
  }

  private static double median(List<Double> sorted) {
    return (sorted.get(ROUNDS / 2 - 1) + sorted.get(ROUNDS / 2)) / 2;
  }

  private static String spread(List<Double> sorted) {
    return String.format(
        Locale.ROOT,
        "%,.1f (%,.1f to %,.1f)",
        median(sorted),
        sorted.get(0),
        sorted.get(ROUNDS - 1));
  }

  @Setup
  public void connect() throws SQLException {
    Winnow.register("credit_ok", arguments -> true);
    connection =
        DriverManager.getConnection(URLDecoder.decode(url, UTF_8).replaceFirst("jdbc", prefix));
    connection.setAutoCommit(false);
  }

  @TearDown
  public void disconnect() throws SQLException {
    connection.close();
  }

  @Benchmark
  public void pointQuery(Blackhole sink) throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement("SELECT id, grp FROM t WHERE id = ?")) {
      query.setInt(1, 1 + next++ % ROWS);
      read(query, sink);
    }
  }

  @Benchmark
  public void millionRows(Blackhole sink) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement("SELECT id, grp FROM t")) {
      query.setFetchSize(10_000);
      read(query, sink);
    }
  }

  private static void read(PreparedStatement query, Blackhole sink) throws SQLException {
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        sink.consume(rows.getInt(1));
        sink.consume(rows.getInt(2));
      }
    }
  }
}
