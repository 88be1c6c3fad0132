package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.FilterReport;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.output.TextTable;
import dev.winnow.cli.internal.watch.AskingOptions;
import dev.winnow.cli.internal.watch.Interruption;
import dev.winnow.cli.internal.watch.Watch;
import dev.winnow.jdbc.WinnowConnection;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Ask which rows, and how many, of generated data, and compare with the exact answer.")
final class DemoCommand implements Callable<Integer> {
  private static final String ROWS = "SELECT /*+ %s */ id, job FROM customers WHERE credit_ok(id)";
  private static final String WHICH = ROWS.formatted("APPROX(precision=0.9, recall=0.9)");
  private static final String HOW_MANY =
      "SELECT /*+ APPROX(error=0.1) */ job, count(*), winnow_low(count(*)), winnow_high(count(*))\n"
          + "FROM customers WHERE credit_ok(id) GROUP BY job ORDER BY job";

  private record Run(List<List<String>> rows, FilterReport report) {}

  @Spec private @Nullable CommandSpec command;

  @Override
  public Integer call() throws SQLException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    out.println(
        "The data is generated: "
            + Figures.count(DemoCustomers.COUNT)
            + " customers in embedded H2.");
    out.println(
        "credit_ok(id) stands in for a paid service: "
            + DemoCustomers.CALL.toMillis()
            + " ms and 0.02 a call, 32 calls at a time.");
    try (Connection connection =
            DriverManager.getConnection("jdbc:winnow:h2:mem:;DB_CLOSE_ON_EXIT=FALSE");
        Interruption interruption = new Interruption(command.commandLine().getErr())) {
      DemoCustomers.create(connection);
      Watch watch = new Watch(connection, AskingOptions.never(), command.commandLine().getErr());
      Run exact =
          run(
              "The exact answer, to compare with",
              ROWS.formatted("EXACT"),
              interruption.statementOn(connection),
              watch,
              out);
      Run which = run("Which rows?", WHICH, interruption.statementOn(connection), watch, out);
      printAccuracy(which, exact, out);
      Run howMany = run("How many?", HOW_MANY, interruption.statementOn(connection), watch, out);
      printCounts(howMany, exact, out);
      out.println();
      TextTable table =
          new TextTable(out, List.of("query", "calls", "cost", "time"), column -> column > 0);
      table.add(bill("exact", exact));
      table.add(bill("which rows", which));
      table.add(bill("how many", howMany));
      table.finish();
    }
    return 0;
  }

  private static Run run(
      String question, String sql, Statement statement, Watch watch, PrintWriter out)
      throws SQLException {
    out.println("\n" + question + "\n" + sql);
    out.flush();
    List<List<String>> all = new ArrayList<>();
    Connection connection = statement.getConnection();
    watch.execute(statement, sql);
    try (statement;
        ResultSet rows = statement.getResultSet()) {
      while (rows.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          row.add(rows.getString(column));
        }
        all.add(row);
      }
    }
    return new Run(all, connection.unwrap(WinnowConnection.class).lastReport().get(0));
  }

  private static void printAccuracy(Run run, Run exact, PrintWriter out) {
    double right = (double) run.rows().stream().filter(Set.copyOf(exact.rows())::contains).count();
    out.println(
        String.format(
            Locale.ROOT,
            "%,d rows for the exact %,d: precision %.3f, recall %.3f.",
            run.rows().size(),
            exact.rows().size(),
            right / run.rows().size(),
            right / exact.rows().size()));
  }

  private static void printCounts(Run run, Run exact, PrintWriter out) {
    TextTable table =
        new TextTable(out, List.of("job", "count", "low", "high", "exact"), column -> column > 0);
    for (List<String> row : run.rows()) {
      Stream<Long> counts =
          Stream.concat(
              row.stream().skip(1).map(Long::valueOf),
              Stream.of(
                  exact.rows().stream()
                      .filter(customer -> customer.get(1).equals(row.get(0)))
                      .count()));
      table.add(Stream.concat(Stream.of(row.get(0)), counts.map(Figures::count)).toList());
    }
    table.finish();
  }

  private static List<String> bill(String name, Run run) {
    return List.of(
        name,
        Figures.count(run.report().calls()),
        Figures.money(run.report().cost()),
        Figures.time(run.report().elapsed().toMillis() / 1000.0));
  }
}
