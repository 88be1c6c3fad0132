package dev.winnow.cli.internal.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One record, and the number of the line on which it starts. A cell is null, a text, or a value
 * that the file has typed.
 */
public record Row(long number, List<? extends @Nullable Object> cells) {
  public @Nullable Object cell(int column) {
    return column < cells.size() ? cells.get(column) : null;
  }

  /** Empty for no cell. */
  public String text(int column) {
    Object cell = cell(column);
    return cell == null ? "" : textOf(cell);
  }

  public boolean isBlank(int column) {
    Object cell = cell(column);
    return cell == null || (cell instanceof String text && trimmed(text).isEmpty());
  }

  public long filled() {
    return IntStream.range(0, cells.size()).filter(column -> !isBlank(column)).count();
  }

  /** The cells up to the last that is not blank. */
  public int reach() {
    int reach = cells.size();
    while (reach > 0 && isBlank(reach - 1)) {
      reach--;
    }
    return reach;
  }

  static String textOf(Object cell) {
    return cell instanceof BigDecimal number
        ? number.toPlainString()
        : cell instanceof LocalDateTime moment
            ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment).replace('T', ' ')
            : cell.toString();
  }

  /** Without spaces at its ends, no-break ones included, or the end-of-file mark of DOS. */
  public static String trimmed(String cell) {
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

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\u001a'
        || c == '\uFEFF'
        || c == '\u200B';
  }
}
