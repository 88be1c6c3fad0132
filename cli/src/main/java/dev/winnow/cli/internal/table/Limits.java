package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.output.Figures;

/** What a file may hold, so that one which is too large is refused, and does not end in a crash. */
public final class Limits {
  public static final int MOST_COLUMNS = 16_384;
  public static final String MORE_MEMORY = "Give Java more memory, as with JAVA_OPTS=-Xmx4g.";

  /** A row is copied several times on its way into the database and out again. */
  private static final int HEAP_PER_CHARACTER = 32;

  private Limits() {}

  /** In characters. */
  public static int longestRow() {
    return (int) Math.min(1_000_000_000, Runtime.getRuntime().maxMemory() / HEAP_PER_CHARACTER);
  }

  public static String rowTooLong(String place) {
    return "%s is longer than %s characters, the most that a row may have in this heap. %s"
        .formatted(place, Figures.count(longestRow()), MORE_MEMORY);
  }
}
