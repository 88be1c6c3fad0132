package dev.winnow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.mistake.Misuse;
import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.cli.internal.table.Limits;
import dev.winnow.cli.internal.watch.Interruption;
import dev.winnow.jdbc.internal.engine.Engine;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The entry point. Exit codes: 0 for success, 1 for a failure, 2 for wrong usage, 130 after Ctrl-C.
 */
@Command(
    name = "winnow",
    version = "winnow 0.1.0",
    description =
        "Runs SQL that calls a language model or another expensive function, for a fraction of the"
            + " calls.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      QueryCommand.class,
      EstimateCommand.class,
      CheckCommand.class,
      ShellCommand.class,
      ServeCommand.class
    })
public final class Main {
  private static final String OUT_OF_MEMORY = "Java ran out of memory. " + Limits.MORE_MEMORY;

  private Main() {}

  public static void main(String[] arguments) {
    // Not System.out, which hides a closed pipe or a full disk.
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)));
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    int code;
    try {
      code = run(out, err, arguments);
    } catch (OutOfMemoryError e) {
      err.println("winnow: " + OUT_OF_MEMORY);
      code = CommandLine.ExitCode.SOFTWARE;
    }
    Interruption.awaitCalls(err);
    System.exit(code);
  }

  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    int code =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((mistake, all) -> misused(mistake))
            .setExecutionExceptionHandler(
                (failure, command, parsed) ->
                    failure instanceof Misuse
                        ? misused(new CommandLine.ParameterException(command, failure.getMessage()))
                        : failed(failure, err))
            .execute(Stream.of(arguments).map(Main::notAnOption).toArray(String[]::new));
    out.flush();
    err.flush();
    return code;
  }

  /** A statement may start with a comment. */
  private static String notAnOption(String argument) {
    return argument.startsWith("--") && argument.contains("\n") ? " " + argument : argument;
  }

  private static int misused(CommandLine.ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    command
        .getErr()
        .println("winnow: " + Engine.withoutSecrets(String.valueOf(mistake.getMessage())));
    if (command.getParent() != null
        && mistake instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()) {
      command
          .getErr()
          .println(
              "A file needs --input before it. Put quotes round the statement, and round a name"
                  + " with spaces.");
    }
    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
    if (command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      command.getErr().println("See: winnow " + command.getCommandName() + " --help");
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static int failed(Exception failure, PrintWriter err) throws Exception {
    Throwable cause =
        failure instanceof UncheckedIOException wrapped
            ? requireNonNull(wrapped.getCause())
            : failure;
    if (cause instanceof SQLException
        && String.valueOf(cause.getMessage()).matches("(?s)Out of memory.*|.*OutOfMemoryError.*")) {
      cause = new Mistake(OUT_OF_MEMORY); // as H2 reports it
    }
    if (!(cause instanceof Mistake
        || cause instanceof SQLException
        || cause instanceof IOException)) {
      throw failure;
    }
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      message = "There is no file or folder " + message + ".";
    } else if (cause instanceof AccessDeniedException) {
      message = "You have no permission for " + message + ".";
    }
    // H2 repeats the statement, which by now may hold a long list of keys.
    err.println(
        "winnow: " + Terminal.printable(message.replaceFirst("(?s); SQL statement:.*", ""), true));
    return CommandLine.ExitCode.SOFTWARE;
  }
}
