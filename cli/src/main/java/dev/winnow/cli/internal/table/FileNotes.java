package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Terminal;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Tells the user about one file: what was assumed, what may mislead, and what is wrong. */
public final class FileNotes {
  private static final int LONGEST_QUOTE = 60;

  private final String file;
  private final Consumer<String> listener;
  private final Set<String> told = new HashSet<>();

  public FileNotes(String file, Consumer<String> listener) {
    this.file = file;
    this.listener = listener;
  }

  /** Once, though a file is read several times. */
  public void note(String assumption) {
    if (told.add(assumption)) {
      listener.accept(Terminal.printable(file + ": " + assumption, false));
    }
  }

  public void warn(String danger) {
    if (told.add(danger)) {
      listener.accept(Terminal.printable("Warning: " + file + ": " + danger, false));
    }
  }

  public Mistake mistake(String problem) {
    return new Mistake(file + ": " + problem);
  }

  public static String quoted(String text) {
    return '"'
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }
}
