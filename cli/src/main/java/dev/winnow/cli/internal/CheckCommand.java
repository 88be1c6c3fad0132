package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.engine.Setup;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Validate the configuration, try the connection and the store, and perhaps make one call.",
    footer = {
      "",
      "Example:",
      "  winnow check --model gpt-4o-mini ai_filter 'Is this spam?' 'You have won!'"
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      paramLabel = "FUNCTION ARGUMENT",
      description =
          "A function to call once, and its arguments. Numbers, true, false and NULL are read as"
              + " such; '42' in quotes is text.")
  private List<String> call = new ArrayList<>();

  @Mixin private DatabaseOptions source = new DatabaseOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    try (Database database = source.open(command.commandLine().getErr())) {
      DatabaseMetaData metadata = database.connection().getMetaData();
      Setup setup = database.connection().unwrap(Engine.class).setup();
      out.println(
          "Database: "
              + metadata.getDatabaseProductName()
              + " "
              + metadata.getDatabaseProductVersion());
      out.println(
          "Configuration: "
              + setup
                  .configFile()
                  .map(Path::toString)
                  .orElse(
                      database.model().isPresent()
                          ? "none"
                          : "none; name a model with --model, or a YAML file with --config"));
      database.model().ifPresent(out::println);
      boolean sound = report("Store", out, setup::checkStore);
      for (String name : setup.functionNames()) {
        sound &= report("Function " + name, out, () -> setup.describe(name));
      }
      sound &= report("Embeddings", out, () -> setup.describeEmbeddings().orElse("none"));
      if (!call.isEmpty()) {
        sound &= report("Answer", out, () -> answer(setup));
      }
      return sound ? 0 : 1;
    }
  }

  private interface Check {
    String run() throws SQLException;
  }

  private static boolean report(String subject, PrintWriter out, Check check) {
    try {
      out.println(subject + ": " + Terminal.printable(check.run(), false));
      return true;
    } catch (SQLException e) {
      out.println(
          subject + ": FAILED. " + Terminal.printable(String.valueOf(e.getMessage()), true));
      return false;
    }
  }

  private String answer(Setup setup) throws SQLException {
    List<@Nullable Object> arguments = new ArrayList<>();
    call.subList(1, call.size()).forEach(text -> arguments.add(argument(text)));
    Object value = setup.call(call.get(0).toLowerCase(Locale.ROOT), arguments);
    return value == null ? "NULL" : value.toString();
  }

  private static @Nullable Object argument(String text) {
    if (text.matches("-?(0|[1-9]\\d{0,17})(\\.\\d+)?")) {
      return text.contains(".") ? new BigDecimal(text) : (Object) Long.valueOf(text);
    }
    if (text.matches("(?i)true|false")) {
      return Boolean.valueOf(text);
    }
    return text.equals("NULL") ? null : text.replaceFirst("(?s)^'(.*)'$", "$1");
  }
}
