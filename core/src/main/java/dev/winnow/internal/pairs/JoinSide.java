package dev.winnow.internal.pairs;

import dev.winnow.internal.features.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the rows of one of a join's tables are compared by. */
public final class JoinSide {
  /** Names and titles fit, and a description's start says most of what it says. */
  private static final int LONGEST_TEXT = 200;

  private static final int MOST_COLUMNS = 4;

  /** One column's cells, as texts if any is one and else as numbers. */
  static final class Column {
    final String name;
    final List<String> texts = new ArrayList<>();
    float[] numbers = new float[0];

    private Column(String name) {
      this.name = name;
    }

    boolean isText() {
      return !texts.isEmpty();
    }

    String text(int row) {
      return row < texts.size() ? texts.get(row) : "";
    }

    double number(int row) {
      return row < numbers.length ? numbers[row] : Double.NaN;
    }
  }

  private final List<Column> columns;
  private int rows;

  /** Columns of one name are compared with each other, and so are each side's first. */
  public JoinSide(List<String> names) {
    columns =
        names.stream()
            .map(name -> new Column(name.replaceAll(".*\\.|[\"`]", "").toLowerCase(Locale.ROOT)))
            .toList();
  }

  public void add(List<@Nullable Object> cells) {
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      double number = Cells.asNumber(cells.get(i));
      if (!Double.isNaN(number)
          && (column.numbers.length > 0 || numbers().size() < 2 * MOST_COLUMNS)) {
        column.numbers =
            rows < column.numbers.length
                ? column.numbers
                : Cells.grown(column.numbers, rows + rows / 2 + 16);
        column.numbers[rows] = (float) number;
      } else if (cells.get(i) instanceof String text
          && (column.isText() || texts().size() < MOST_COLUMNS)) {
        column.texts.addAll(Collections.nCopies(rows - column.texts.size(), ""));
        column.texts.add(cut(text));
      }
    }
    rows++;
  }

  public int rows() {
    return rows;
  }

  List<Column> texts() {
    return columns.stream().filter(Column::isText).toList();
  }

  List<Column> numbers() {
    return columns.stream()
        .filter(column -> column.numbers.length > 0 && !column.isText())
        .toList();
  }

  /** Each row's texts in these columns as one. */
  List<String> joined(List<Column> some) {
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                cut(some.stream().map(column -> column.text(row)).collect(Collectors.joining(" "))))
        .toList();
  }

  private static String cut(String text) {
    return text.substring(0, Math.min(LONGEST_TEXT, text.length()));
  }
}
