package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.destination.Destination;
import dev.winnow.cli.internal.destination.OutputOptions;
import dev.winnow.cli.internal.output.ChartedRows;
import dev.winnow.cli.internal.rows.ResultColumn;
import dev.winnow.cli.internal.watch.AskingOptions;
import dev.winnow.cli.internal.watch.Interruption;
import dev.winnow.jdbc.WinnowConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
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
      "  winnow query --model gpt-4o-mini --input reviews.xlsx --output angry.xlsx \\",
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
  @Mixin private AskingOptions asking = new AskingOptions();
  @Mixin private DatabaseOptions source = new DatabaseOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    String text = sql.read(source.input(), err);
    ChartFile.check(chart);
    try (Interruption interruption = new Interruption(err);
        Destination destination =
            output.open(command.commandLine().getOut(), source.input().paths());
        Database database = source.open(err);
        Statement statement = interruption.statementOn(database.connection())) {
      if (chart != null) {
        ChartFile.checkColumns(database, text);
      }
      Statements statements = new Statements(database, asking, err);
      statements.execute(statement, text);
      ChartedRows charted = new ChartedRows(List.of());
      List<String> written = new ArrayList<>();
      try {
        do {
          ResultSet rows = statement.getResultSet();
          if (rows != null) {
            charted =
                new ChartedRows(ResultColumn.of(rows).stream().map(ResultColumn::name).toList());
            destination.write(rows, database::headingOf, charted::add).ifPresent(written::add);
          } else {
            err.println("Rows changed: " + statement.getUpdateCount());
          }
        } while (statement.getMoreResults() || statement.getUpdateCount() != -1);
      } finally {
        command.commandLine().getOut().flush();
        statements.printReport();
      }
      written.forEach(err::println);
      if (chart != null) {
        charted
            .chart(database.connection().unwrap(WinnowConnection.class).lastReport())
            .write(chart);
      }
      destination.checkWritten();
    }
    return 0;
  }
}
