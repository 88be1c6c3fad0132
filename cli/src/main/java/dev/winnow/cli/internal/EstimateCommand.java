package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.destination.Destination;
import dev.winnow.cli.internal.destination.OutputOptions;
import dev.winnow.cli.internal.output.Prices;
import dev.winnow.cli.internal.output.Reports;
import dev.winnow.cli.internal.watch.AskingOptions;
import dev.winnow.cli.internal.watch.Interruption;
import dev.winnow.jdbc.WinnowConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "estimate",
    description = "Pay for a small pilot, and predict calls, cost and time for a grid of targets.")
final class EstimateCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;
  @Mixin private SqlOptions sql = new SqlOptions();

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Draw the trade-off into an SVG file.")
  private @Nullable Path chart;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private AskingOptions asking = new AskingOptions();
  @Mixin private DatabaseOptions source = new DatabaseOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    String text = sql.read(source.input(), err).replaceFirst("(?i)^EXPLAIN\\s+ESTIMATE\\b", "");
    ChartFile.check(chart);
    try (Interruption interruption = new Interruption(err);
        Destination destination = output.open(out, source.input().paths());
        Database database = source.open(err);
        Statement statement = interruption.statementOn(database.connection())) {
      new Statements(database, asking, err).execute(statement, "EXPLAIN ESTIMATE " + text);
      ResultSet rows = statement.getResultSet();
      Prices prices = Prices.of(rows);
      if (output.isTableOnScreen()) {
        prices.print(out);
      } else {
        rows.beforeFirst();
        destination.write(rows, name -> name, row -> {}).ifPresent(err::println);
      }
      Reports.printBadRows(
          database.connection().unwrap(WinnowConnection.class).lastFailures(), err);
      if (chart != null) {
        prices.chart().write(chart);
      }
      destination.checkWritten();
    }
    return 0;
  }
}
