package dev.winnow.cli.internal.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/** Aligned columns. The first rows decide the widths, so that a long result streams. */
public final class TextTable {
  private static final int MEASURED_ROWS = 1000;
  private static final int MEASURED_CHARACTERS = 1 << 22;
  private static final int WIDEST = 80;

  private final PrintWriter out;
  private final IntPredicate alignsRight;
  private final int[] widths;
  private final List<List<String>> held = new ArrayList<>();
  private long characters;
  private boolean started;

  public TextTable(PrintWriter out, List<String> headings, IntPredicate alignsRight) {
    this.out = out;
    this.alignsRight = alignsRight;
    widths = new int[headings.size()];
    add(headings);
  }

  public void add(List<String> cells) {
    List<String> shown = cells.stream().map(cell -> Terminal.printable(cell, false)).toList();
    if (started) {
      print(shown);
      return;
    }
    held.add(shown);
    Arrays.setAll(
        widths, column -> Math.max(widths[column], Math.min(WIDEST, shown.get(column).length())));
    characters += shown.stream().mapToLong(String::length).sum();
    if (held.size() > MEASURED_ROWS || characters > MEASURED_CHARACTERS) {
      finish();
    }
  }

  public void finish() {
    if (!started) {
      started = true;
      held.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
      held.forEach(this::print);
    }
  }

  private void print(List<String> cells) {
    StringJoiner line = new StringJoiner("  ");
    for (int column = 0; column < widths.length; column++) {
      String padding = " ".repeat(Math.max(0, widths[column] - cells.get(column).length()));
      line.add(
          alignsRight.test(column)
              ? padding + cells.get(column)
              : cells.get(column) + (column == widths.length - 1 ? "" : padding));
    }
    out.println(line);
  }
}
