package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.ChartedRows;
import dev.winnow.cli.internal.output.OutputOptions;
import dev.winnow.cli.internal.output.Reports;
import dev.winnow.jdbc.WinnowConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "query",
    description =
        "Run a statement. Rows go to standard output; progress and the report go to standard"
            + " error.",
    footer = {
      "",
      "Example:",
      "  winnow query --csv reviews.csv --config winnow.yaml \\",
      "    \"SELECT /*+ APPROX(precision=0.9, recall=0.9) */ * FROM reviews",
      "     WHERE ai_filter('Is this review angry?', body)\""
    })
final class QueryCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;
  @Mixin private SqlOptions sql = new SqlOptions();

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Also draw the result into an SVG file, as bars with their intervals.")
  private @Nullable Path chart;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private DatabaseOptions source = new DatabaseOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    String text = sql.read(err);
    ChartFile.check(chart);
    try (Supervision supervision = new Supervision(err);
        Database database = source.open(err);
        Statement statement = supervision.execute(database.connection(), text)) {
      boolean written = true;
      ChartedRows charted = new ChartedRows(List.of());
      do {
        ResultSet rows = statement.getResultSet();
        if (rows != null) {
          charted = new ChartedRows(OutputOptions.names(rows));
          written &= output.write(rows, command.commandLine().getOut(), charted::add);
        } else {
          err.println("Rows changed: " + statement.getUpdateCount());
        }
      } while (statement.getMoreResults() || statement.getUpdateCount() != -1);
      WinnowConnection winnow = database.connection().unwrap(WinnowConnection.class);
      Reports.print(winnow.lastReport(), err);
      Reports.printBadRows(winnow.lastFailures(), err);
      if (chart != null) {
        charted.chart(winnow.lastReport()).write(chart);
      }
      if (!written) {
        throw new Mistake("Not all rows were written: the output was closed, or the disk is full.");
      }
    }
    return 0;
  }
}
