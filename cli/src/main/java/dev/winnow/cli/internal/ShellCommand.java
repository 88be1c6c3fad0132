package dev.winnow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.cli.internal.watch.AskingOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import sqlline.SqlLine;

@Command(
    name = "shell",
    description =
        "Open an interactive SQL shell (sqlline). End statements with ; and leave with exit.")
final class ShellCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;
  @Mixin private AskingOptions asking = new AskingOptions();
  @Mixin private DatabaseOptions source = new DatabaseOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    if (source.loadsFilesIntoOwnDatabase()) {
      throw new Mistake(
          "The shell takes --input or --url, but not both. Use winnow query to join a file with a"
              + " database.");
    }
    if (source.input().readsStandardInput()) {
      throw new Mistake(
          "The shell reads its statements from standard input, so a table must come from a file.");
    }
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    try (Database database = source.open(err)) {
      Shell shell =
          new Shell(new Statements(database, asking, err), new ShellHabits(database.isEmbedded()));
      // sqlline prints its URL, so it gets one with no secret in it.
      DriverManager.registerDriver(new ShellDriver(shell.attending(database.connection())));
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "-u",
                  ShellDriver.ADDRESS,
                  "-n",
                  "",
                  "-p",
                  "",
                  "--connectInteractionMode=notAskCredentials",
                  "--isolation=default",
                  "--prompt=winnow> ",
                  "--showWarnings=true"));
      // Piped input runs as a script, since the line editor would write control codes.
      if (Terminal.isInputPiped()) {
        Path script = Files.write(Files.createTempFile("winnow", ".sql"), System.in.readAllBytes());
        script.toFile().deleteOnExit();
        // In a script, sqlline follows each message with a stack trace on System.err, whatever its
        // options say.
        shell.setErrorStream(System.err);
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        arguments.addAll(List.of("--silent=true", "--maxWidth=10000", "--run=" + script));
      } else {
        err.println("End a statement with ; and leave with exit. !tables lists the tables.");
      }
      return shell.begin(arguments.toArray(String[]::new), null, true) == SqlLine.Status.OK ? 0 : 1;
    }
  }

  /** Hands the open connection to sqlline. */
  private record ShellDriver(Connection connection) implements Driver {
    static final String ADDRESS = "jdbc:shell:winnow";

    @Override
    public @Nullable Connection connect(String url, Properties properties) {
      return acceptsURL(url) ? connection : null;
    }

    @Override
    public boolean acceptsURL(String url) {
      return ADDRESS.equals(url);
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
      return new DriverPropertyInfo[0];
    }

    @Override
    public int getMajorVersion() {
      return 0;
    }

    @Override
    public int getMinorVersion() {
      return 0;
    }

    @Override
    public boolean jdbcCompliant() {
      return false;
    }

    @Override
    public Logger getParentLogger() {
      return Logger.getGlobal();
    }
  }
}
