package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.cell.Lookalikes;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows in which a spreadsheet adds up those above. They would be counted twice. */
final class Totals {
  private static final int LONGEST_LABEL = 40;
  private static final Pattern LABEL =
      Pattern.compile(
          "(?:(?i:(?:grand |sub[-"
              + " ]?)?totals?|sum|(?:zwischen|gesamt)?summe|gesamt(?:ergebnis)?|totale|totaal|total"
              + " g\u00E9n\u00E9ral|total general)|\\S+(?: \\S+){0,2}"
              + " (?:Total|Subtotal|Ergebnis)):?");

  private Totals() {}

  /** By its first cell, and a number in a later one. */
  static boolean include(Row row) {
    int first = 0;
    while (first < row.cells().size() && row.isBlank(first)) {
      first++;
    }
    return row.cell(first) instanceof String label
        && label.length() <= LONGEST_LABEL
        && LABEL.matcher(Row.trimmed(label)).matches()
        && IntStream.range(first + 1, row.reach())
            .anyMatch(column -> Lookalikes.isNumberOrDate(Row.trimmed(row.text(column))));
  }
}
