package dev.winnow.it.bench;

import dev.winnow.Winnow;
import dev.winnow.cli.internal.input.InputOptions;
import dev.winnow.cli.internal.input.OpenFiles;
import dev.winnow.cli.internal.table.TableLoader;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.internal.session.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import picocli.CommandLine;

/**
 * A labelled table, loaded as {@code t}. Only the function {@code f} and the judge see its labels.
 */
public final class Labelled implements AutoCloseable {
  static final List<String> NAMES =
      List.of(
          "census",
          "marketing",
          "prosper",
          "lending_club",
          "sms_spam",
          "tacred",
          "ontonotes",
          "imagenet");
  static final Map<String, String> GROUP_COLUMNS =
      Map.of(
          "census",
          "marital_status",
          "marketing",
          "emp_var_rate",
          "prosper",
          "grade",
          "lending_club",
          "grade");

  /** One query's outcome, with the calls by their purpose. */
  public record Run(long calls, double precision, double recall, Map<Purpose, Long> split) {
    public boolean meets(double leastPrecision, double leastRecall) {
      return precision >= leastPrecision && recall >= leastRecall;
    }
  }

  private final TestDatabase database;
  private final BitSet labels = new BitSet();
  private final Map<String, List<String>> answers = new HashMap<>();
  private final LongAdder calls = new LongAdder();
  private final int rows;
  private final boolean scored;

  public Labelled(String name, Engine engine) throws IOException, SQLException {
    this(name, engine, "label = 1");
  }

  /** The condition, over the columns that start with {@code label}, says which rows match. */
  Labelled(String name, Engine engine, String condition, String... settings)
      throws IOException, SQLException {
    database = new TestDatabase(engine, settings);
    load(
        Generated.has(name) ? Generated.write(name) : folder().resolve(name + ".csv.gz"),
        database,
        "t");
    database
        .rows("SELECT id FROM t WHERE " + condition)
        .forEach(id -> labels.set(Integer.parseInt(id)));
    String columns =
        Queries.described(database.bare(), "SELECT * FROM t WHERE 1 = 0")
            .get(0)
            .toLowerCase(Locale.ROOT);
    for (String column :
        Pattern.compile("label\\w*").matcher(columns).results().map(MatchResult::group).toList()) {
      answers.put(column, database.rows("SELECT " + column + " FROM t ORDER BY id"));
      database.with("ALTER TABLE t DROP COLUMN " + column);
    }
    rows = Integer.parseInt(database.rows("SELECT COUNT(*) FROM t").get(0));
    scored = columns.contains("proxy_score");
    Winnow.register(
        "f",
        arguments -> {
          calls.increment();
          return labels.get(((Long) arguments.get(0)).intValue());
        });
  }

  /** As the command would. */
  static void load(Path file, TestDatabase database, String table)
      throws IOException, SQLException {
    try (OpenFiles files =
        CommandLine.populateCommand(new InputOptions(), "--input", table + "=" + file)
            .open(note -> {})) {
      TableLoader.load(files.tables().get(0), database.bare(), false);
    }
  }

  public static Path folder() {
    return Path.of(
        Objects.requireNonNullElse(
            System.getenv("WINNOW_DATA"),
            Files.exists(Path.of("it-tests")) ? "../shared/data" : "../../shared/data"));
  }

  /** Gives the same number of matches to other rows, so that no column says anything. */
  void shuffleLabels() {
    int matches = labels.cardinality();
    labels.clear();
    new Random(0).ints(1, rows + 1).distinct().limit(matches).forEach(labels::set);
  }

  TestDatabase database() {
    return database;
  }

  int rows() {
    return rows;
  }

  boolean isScored() {
    return scored;
  }

  boolean matches(int id) {
    return labels.get(id);
  }

  String answer(String column, long id) {
    return answers.get(column).get((int) id - 1);
  }

  int matchCount() {
    return labels.cardinality();
  }

  static String targets(double precision, double recall, double rho) {
    return "precision=" + precision + ", recall=" + recall + ", rho=" + rho;
  }

  String query(String options, long seed) {
    return "SELECT /*+ APPROX("
        + options
        + (scored ? ", score=proxy_score" : "")
        + ", seed="
        + seed
        + ") */ id FROM t WHERE f(id)";
  }

  /** Runs with the seeds from 1 on, each with no remembered answer. */
  public List<Run> runs(String options, int seeds) throws SQLException {
    List<Run> runs = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      Winnow.forget("f");
      runs.add(run(query(options, seed)));
    }
    return runs;
  }

  /** The calls since the last time that this was asked. */
  long takeCalls() {
    return calls.sumThenReset();
  }

  Run run(String sql) throws SQLException {
    calls.reset();
    List<String> ids = database.rows(sql);
    double right = (double) ids.stream().filter(id -> labels.get(Integer.parseInt(id))).count();
    return new Run(
        calls.sum(),
        ids.isEmpty() ? 1 : right / ids.size(),
        right / labels.cardinality(),
        ((Report) database.report()).bill().callsByPurpose());
  }

  public static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }

  static String held(List<Run> runs, double precision, double recall) {
    return runs.stream().filter(run -> run.meets(precision, recall)).count() + "/" + runs.size();
  }

  @Override
  public void close() throws SQLException, IOException {
    Winnow.unregister("f");
    database.close();
  }
}
