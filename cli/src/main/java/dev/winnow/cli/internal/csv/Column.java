package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.mistake.Mistake;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one column holds, as all of its cells show. */
final class Column {
  /** In a column that is otherwise numbers, dates or booleans, these stand for NULL. */
  private static final Set<String> MISSING =
      Set.of("NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "NaN", "nan", "\\N", "-");

  private final int index;
  private final String name;
  private final Set<Reading> fitting;
  private @Nullable Reading reading;
  private long values;
  private long missing;
  private long misfits;
  private String firstMisfit = "";
  private String firstMarked = "";
  private int wholeDigits = 1;
  private final Map<Reading, Integer> scales = new EnumMap<>(Reading.class);
  private boolean hasTimes;

  Column(int index, String name, boolean isText) {
    this.index = index;
    this.name = name;
    fitting = isText ? EnumSet.noneOf(Reading.class) : EnumSet.allOf(Reading.class);
  }

  int index() {
    return index;
  }

  String name() {
    return name;
  }

  boolean isEmpty() {
    return values + missing + misfits == 0;
  }

  /** Returns the cell's length. */
  int observe(Line row) {
    String cell = Line.trimmed(row.cell(index));
    if (MISSING.contains(cell)) {
      missing++;
    } else if (!cell.isEmpty()
        && misfits > values + 10) { // plainly text, so trying more is a waste of time
      misfits++;
    } else if (!cell.isEmpty()) {
      observe(cell, row.number());
    }
    return cell.length() + 1;
  }

  private void observe(String cell, long line) {
    Set<Reading> fits = EnumSet.noneOf(Reading.class);
    if (fitting.contains(Reading.WHOLE) && Reading.WHOLE.read(cell) != null) {
      fits.addAll(List.of(Reading.WHOLE, Reading.DECIMAL_POINT, Reading.DECIMAL_COMMA));
      wholeDigits = Math.max(wholeDigits, cell.length());
    } else {
      fitting.stream().filter(way -> measure(way, way.read(cell))).forEach(fits::add);
      if (firstMarked.isEmpty() && cell.matches(".*([.,/]|\\d-).*")) {
        firstMarked = cell + " on line " + line;
      }
    }
    if (fits.isEmpty()) {
      firstMisfit = misfits++ == 0 ? "line " + line : firstMisfit;
    } else {
      values++;
      fitting.retainAll(fits);
    }
  }

  private boolean measure(Reading way, @Nullable Object value) {
    if (value instanceof BigDecimal number) {
      wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
      scales.merge(way, number.scale(), Math::max);
    }
    hasTimes |= value instanceof LocalDateTime;
    return value != null;
  }

  /** Where a column can be read in two ways, a flag or the file's other columns must say which. */
  static void settleAll(
      List<Column> columns, CsvOptions options, char delimiter, Function<String, Mistake> mistake) {
    for (Column column : columns) {
      if (column.misfits > 0 || column.values == 0) {
        column.fitting.clear();
      }
      if (options.decimal != null) {
        column.fitting.remove(
            options.decimal == CsvOptions.Decimal.POINT
                ? Reading.DECIMAL_COMMA
                : Reading.DECIMAL_POINT);
      }
      if (options.dateOrder != null) {
        column.fitting.remove(
            options.dateOrder == CsvOptions.DateOrder.DMY
                ? Reading.MONTH_FIRST
                : Reading.DAY_FIRST);
      }
    }
    Set<Reading> proved = EnumSet.noneOf(Reading.class);
    columns.stream()
        .filter(column -> column.fitting.size() == 1)
        .forEach(column -> proved.addAll(column.fitting));
    columns.forEach(column -> column.settle(proved, delimiter, mistake));
  }

  private void settle(Set<Reading> proved, char delimiter, Function<String, Mistake> mistake) {
    if (fitting.size() > 1 && !fitting.contains(Reading.WHOLE)) {
      boolean isNumber = fitting.contains(Reading.DECIMAL_POINT);
      List<Reading> supported = fitting.stream().filter(proved::contains).toList();
      boolean pointIsPlain = delimiter == ',' && firstMarked.contains(".");
      if (supported.size() == 1) {
        fitting.retainAll(supported);
      } else if (!isNumber || (!firstMarked.isEmpty() && !pointIsPlain)) {
        throw mistake.apply(
            "%s, in the column %s, can be read in two ways. Say which with %s, or keep it as it is with --text %s."
                .formatted(
                    firstMarked,
                    name,
                    isNumber
                        ? "--decimal point or --decimal comma"
                        : "--date-order dmy or --date-order mdy",
                    name));
      }
    }
    reading = fitting.stream().findFirst().orElse(null);
  }

  /** What the user might not expect. */
  Optional<String> note() {
    if (reading != null && missing > 0) {
      return Optional.of(
          "in the column " + name + ", cells such as NA are read as NULL: " + missing + ".");
    }
    return misfits > 0 && values > misfits
        ? Optional.of(
            "the column "
                + name
                + " is text, since its cell on "
                + firstMisfit
                + " is not of the same type as the others.")
        : Optional.empty();
  }

  JDBCType type() {
    if (reading == null) {
      return JDBCType.VARCHAR;
    }
    return switch (reading) {
      case WHOLE -> JDBCType.BIGINT;
      case DECIMAL_POINT, DECIMAL_COMMA ->
          wholeDigits + scale() > 38 ? JDBCType.DOUBLE : JDBCType.DECIMAL;
      case BOOLEAN -> JDBCType.BOOLEAN;
      case YEAR_FIRST, DAY_FIRST, MONTH_FIRST -> hasTimes ? JDBCType.TIMESTAMP : JDBCType.DATE;
    };
  }

  int scale() {
    return Math.max(0, scales.getOrDefault(reading, 0));
  }

  int precision() {
    return wholeDigits + scale();
  }

  @Nullable Object value(Line row) {
    String cell = row.cell(index);
    if (reading != null) {
      return reading.read(Line.trimmed(cell));
    }
    // ="007" is how exports keep a spreadsheet from dropping the zeros.
    boolean guarded =
        cell.length() > 2 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
    return cell.isEmpty()
        ? null
        : guarded
            ? cell.substring(2, cell.length() - 1)
            : cell.replace("\r\n", "\n").replace('\r', '\n');
  }
}
