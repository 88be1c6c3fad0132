package dev.winnow.gateway.internal.policy;

import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The gateway's log. No line holds SQL or the text of a statement's error, which may quote a row.
 */
public final class Journal {
  private final Consumer<String> out;
  private final Clock clock;

  public Journal(Consumer<String> out, Clock clock) {
    this.out = out;
    this.clock = clock;
  }

  /** The outcome is {@code ok} or an SQLState. */
  public void statement(
      String role, String database, Expense spent, Duration time, String outcome) {
    write(
        "statement role=%s database=%s calls=%s cost=%s ms=%s outcome=%s"
            .formatted(
                quoted(role),
                quoted(database),
                spent.calls(),
                Expense.money(spent.cost()),
                time.toMillis(),
                outcome));
  }

  public void refusal(String reason) {
    write("refused reason=" + quoted(reason));
  }

  public void unknownRole(String role) {
    write("warning gateway.roles has " + quoted(role) + ", but the server has no such role");
  }

  /** Without the message, for the same reason. */
  public void fault(Throwable cause) {
    write(
        "fault "
            + cause.getClass().getName()
            + Arrays.stream(cause.getStackTrace())
                .limit(8)
                .map(frame -> " at " + frame)
                .collect(Collectors.joining()));
  }

  private void write(String line) {
    out.accept(clock.instant().truncatedTo(ChronoUnit.MILLIS) + " " + line);
  }

  /** A client chooses these names, and must not be able to forge a line or a field. */
  private static String quoted(String text) {
    return text.matches("[\\w.@-]+")
        ? text
        : '"'
            + text.replaceAll("[\"\\\\]", "\\\\$0").replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")
            + '"';
  }
}
