package dev.winnow.cli.internal.csv;

import java.util.List;

/** One record, and the number of the line on which it starts. */
record Line(long number, List<String> cells) {
  long filled() {
    return cells.stream().filter(cell -> !isBlank(cell)).count();
  }

  /** The cells up to the last that is not blank. */
  int reach() {
    int reach = cells.size();
    while (reach > 0 && isBlank(cells.get(reach - 1))) {
      reach--;
    }
    return reach;
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Without spaces at its ends, no-break ones included, or the end-of-file mark of DOS. */
  static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  static boolean isBlank(String cell) {
    return trimmed(cell).isEmpty();
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\u001a'
        || c == '\uFEFF'
        || c == '\u200B';
  }
}
