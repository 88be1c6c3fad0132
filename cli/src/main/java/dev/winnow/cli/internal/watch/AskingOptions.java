package dev.winnow.cli.internal.watch;

import dev.winnow.cli.internal.mistake.Misuse;
import dev.winnow.cli.internal.output.Terminal;
import java.util.OptionalDouble;
import picocli.CommandLine.Option;

/** The options that say when a person at a terminal is asked before money is spent. */
public final class AskingOptions {
  @Option(
      names = "--ask-above",
      paramLabel = "COST",
      description =
          "On a terminal, show the price and ask before a statement costs more than this. Default:"
              + " 1.")
  private double limit = 1;

  @Option(
      names = {"-y", "--yes"},
      description = "Never ask.")
  private boolean agrees;

  public static AskingOptions never() {
    AskingOptions options = new AskingOptions();
    options.agrees = true;
    return options;
  }

  /** Empty if nobody is to be asked. */
  OptionalDouble limit() {
    if (!(limit >= 0)) {
      throw new Misuse("--ask-above takes an amount of 0 or more.");
    }
    return agrees || !Terminal.hasPerson() ? OptionalDouble.empty() : OptionalDouble.of(limit);
  }
}
