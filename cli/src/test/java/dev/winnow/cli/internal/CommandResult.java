package dev.winnow.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;

/** What one run of the command gave. */
record CommandResult(int code, String out, String err) {
  static CommandResult of(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    return new CommandResult(
        Main.run(new PrintWriter(out), new PrintWriter(err), arguments),
        out.toString(),
        err.toString());
  }
}
