package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.OnBadRow;
import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import dev.winnow.jdbc.internal.config.ConfigFile;
import dev.winnow.jdbc.internal.config.FunctionCatalog;
import dev.winnow.jdbc.internal.database.JdbcStore;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.Setting;
import dev.winnow.jdbc.internal.wrap.WrappedConnection;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
      "  winnow check --config winnow.yaml ai_filter 'Is this spam?' 'You have won!'"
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
      Session session = database.connection().unwrap(WrappedConnection.class).session();
      FunctionCatalog functions = session.functions();
      out.println(
          "Database: "
              + metadata.getDatabaseProductName()
              + " "
              + metadata.getDatabaseProductVersion());
      out.println(
          "Configuration: "
              + ConfigFile.locate(session.settings().text(Setting.CONFIG).orElse(null))
                  .map(Path::toString)
                  .orElse("none; name one with --config"));
      boolean sound =
          report("Store", out, () -> functions.store().map(JdbcStore::check).orElse("none"));
      for (String name : new TreeSet<>(functions.names())) {
        sound &= report("Function " + name, out, () -> describe(session.function(name)));
      }
      if (!call.isEmpty()) {
        sound &=
            report(
                "Answer",
                out,
                () -> answer(session.function(call.get(0).toLowerCase(Locale.ROOT))));
      }
      return sound ? 0 : 1;
    }
  }

  private static boolean report(String subject, PrintWriter out, Supplier<String> check) {
    try {
      out.println(subject + ": " + Terminal.printable(check.get(), false));
      return true;
    } catch (WinnowException e) {
      out.println(
          subject + ": FAILED. " + Terminal.printable(String.valueOf(e.getMessage()), true));
      return false;
    }
  }

  private static String describe(DeclaredFunction function) {
    return "kind %s, returns %s, concurrency %d, %s"
        .formatted(
            function.declaration().behaviour().get(0),
            function.returns().name().toLowerCase(Locale.ROOT),
            function.options().concurrency(),
            function.isPriced() ? "priced" : "no price set");
  }

  /** With no store, since a stored answer would not show that the function works. */
  private String answer(DeclaredFunction function) {
    List<@Nullable Object> arguments = new ArrayList<>();
    call.subList(1, call.size()).forEach(text -> arguments.add(argument(text)));
    function.transport().checkArity(arguments.size());
    Declaration declared = function.declaration();
    Declaration skippingNothing =
        new Declaration(
            declared.name(),
            declared.options().withOnBadRow(OnBadRow.FAIL),
            declared.behaviour(),
            declared.transport());
    Meter meter = Meter.unlimited();
    Object value;
    try {
      value =
          new DeclaredFunction(skippingNothing, null, Clock.systemUTC())
              .call(List.of(arguments), meter)
              .get(0)
              .value();
    } catch (WinnowException e) {
      throw meter.badRows().isEmpty()
          ? e
          : new WinnowException(e.kind(), "This is a bad row: " + meter.badRows().get(0).cause());
    }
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
