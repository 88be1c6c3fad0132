package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Buffer;
import org.jline.reader.LineReader;
import org.jline.reader.Widget;

/** Turns what people type from habit into what sqlline understands. */
final class ShellHabits {
  private static final Pattern LEAVE = Pattern.compile("(?i)\\s*(exit|quit|\\\\q)\\s*;?\\s*");
  private static final Pattern TABLES = Pattern.compile("(?i)\\s*(!tables|\\\\dt?)\\s*;?\\s*");
  private static final Pattern DESCRIBE =
      Pattern.compile("(?i)\\s*(?:!?describe|desc|\\\\d)\\s+([^\\s;]+)\\s*;?\\s*");

  private final boolean isEmbedded;

  ShellHabits(boolean isEmbedded) {
    this.isEmbedded = isEmbedded;
  }

  /** The buffer holds all lines of a statement, so a column named exit is left alone. */
  void teach(LineReader reader) {
    Widget accept = requireNonNull(reader.getWidgets().get(LineReader.ACCEPT_LINE));
    reader
        .getWidgets()
        .put(
            LineReader.ACCEPT_LINE,
            () -> {
              Buffer typed = reader.getBuffer();
              meaningOf(typed.toString())
                  .ifPresent(
                      meant -> {
                        typed.clear();
                        typed.write(meant);
                      });
              return accept.apply();
            });
  }

  private Optional<String> meaningOf(String typed) {
    if (LEAVE.matcher(typed).matches()) {
      return Optional.of("!quit");
    }
    if (TABLES.matcher(typed).matches()) {
      // sqlline's own list would bury the files among 35 of H2's system tables.
      return Optional.of(isEmbedded ? "SHOW TABLES;" : "!tables");
    }
    Matcher table = DESCRIBE.matcher(typed);
    return isEmbedded && table.matches()
        ? Optional.of("SHOW COLUMNS FROM " + table.group(1) + ";")
        : Optional.empty();
  }
}
