package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.FilterReport;
import dev.winnow.FunctionOptions;
import dev.winnow.Winnow;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.output.TextTable;
import dev.winnow.jdbc.WinnowConnection;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Run an approximate and an exact query on generated data, and compare them.")
final class DemoCommand implements Callable<Integer> {
  private static final int CUSTOMERS = 20_000;
  private static final Duration CALL = Duration.ofMillis(10);
  private static final String QUERY = "SELECT /*+ %s */ id FROM customers WHERE credit_ok(id)";
  private static final List<String> HINTS =
      List.of("APPROX(precision=0.9, recall=0.9, rho=0.95)", "EXACT");
  private static final List<String> JOBS =
      List.of("student", "temporary", "employed", "self-employed", "retired");

  private record Run(Set<Long> rows, FilterReport report) {}

  @Spec private @Nullable CommandSpec command;

  @Override
  public Integer call() throws SQLException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    out.println(
        "The data is generated: " + Figures.count(CUSTOMERS) + " customers in embedded H2.");
    out.println(
        "credit_ok(id) stands in for a paid service: "
            + CALL.toMillis()
            + " ms and 0.02 a call, 32 calls at a time.\n");
    List<Run> runs = new ArrayList<>();
    try (Connection connection =
            DriverManager.getConnection("jdbc:winnow:h2:mem:;DB_CLOSE_ON_EXIT=FALSE");
        Supervision supervision = new Supervision(command.commandLine().getErr())) {
      BitSet creditworthy = generate(connection);
      Winnow.register(
          "credit_ok",
          arguments -> {
            Thread.sleep(CALL.toMillis());
            return creditworthy.get(((Long) requireNonNull(arguments.get(0))).intValue());
          },
          FunctionOptions.defaults()
              .withConcurrency(32)
              .withCostPerCall(0.02)
              .withKeepAnswers(Duration.ZERO));
      for (String hint : HINTS) {
        out.println(QUERY.formatted(hint));
        out.flush();
        runs.add(run(supervision, connection, QUERY.formatted(hint)));
      }
    }
    out.println();
    TextTable table =
        new TextTable(
            out,
            List.of("query", "calls", "cost", "time", "rows", "precision", "recall"),
            column -> column > 0);
    table.add(summary("approximate", runs.get(0), runs.get(1)));
    table.add(summary("exact", runs.get(1), runs.get(1)));
    table.finish();
    return 0;
  }

  private static Run run(Supervision supervision, Connection connection, String sql)
      throws SQLException {
    Set<Long> ids = new HashSet<>();
    try (Statement statement = supervision.execute(connection, sql);
        ResultSet rows = statement.getResultSet()) {
      while (rows.next()) {
        ids.add(rows.getLong(1));
      }
    }
    return new Run(ids, connection.unwrap(WinnowConnection.class).lastReport().get(0));
  }

  private static List<String> summary(String name, Run run, Run exact) {
    double right = (double) run.rows().stream().filter(exact.rows()::contains).count();
    return List.of(
        name,
        Figures.count(run.report().calls()),
        Figures.money(run.report().cost()),
        Figures.time(run.report().elapsed().toMillis() / 1000.0),
        Figures.count(run.rows().size()),
        String.format(Locale.ROOT, "%.3f", right / run.rows().size()),
        String.format(Locale.ROOT, "%.3f", right / exact.rows().size()));
  }

  /**
   * Returns the service's verdicts, which follow the columns with some noise and stand in no table.
   */
  private static BitSet generate(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE customers (id INT PRIMARY KEY, age INT, income INT, job VARCHAR,"
              + " late_payments INT)");
    }
    BitSet creditworthy = new BitSet();
    Random random = new Random(1);
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO customers VALUES (?, ?, ?, ?, ?)")) {
      for (int id = 1; id <= CUSTOMERS; id++) {
        int age = random.nextInt(18, 80);
        double wealth = random.nextGaussian();
        int job = random.nextInt(JOBS.size());
        int late = (int) (1.5 * random.nextExponential());
        creditworthy.set(
            id, 2 * wealth + 0.03 * age + 0.6 * job - late + random.nextGaussian() > 2.7);
        insert.setInt(1, id);
        insert.setInt(2, age);
        insert.setInt(3, (int) (40_000 * Math.exp(wealth / 2)));
        insert.setString(4, JOBS.get(job));
        insert.setInt(5, late);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    return creditworthy;
  }
}
