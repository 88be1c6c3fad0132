package dev.winnow.it.support;

import dev.winnow.cli.internal.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** The winnow command, in this process and with no store in the home folder. */
public final class Command {
  private Command() {}

  public static Processes.Ending run(String command, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.concat(Stream.of(command, "--no-store"), Stream.of(arguments))
                .toArray(String[]::new));
    return new Processes.Ending(code, out.toString(), err.toString());
  }
}
