package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.cell.Reading;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;

/** The narrowest SQL type that holds a column's values. */
final class Extent {
  private static final int MOST_DECIMAL_DIGITS = 38;
  private static final int DIGITS_OF_A_DOUBLE = 17;
  private static final int LONGEST_TYPED_FRACTION = 8;
  private static final int NANOSECOND_DIGITS = 9;

  private int wholeDigits = 1;
  private int scale;
  private boolean mayBeSerialDays = true;
  private int significantDigits;
  private JDBCType moment = JDBCType.DATE;

  /** Whether all are numbers that a spreadsheet gives to the days from 1982 to 2050. */
  boolean mayBeSerialDays() {
    return mayBeSerialDays;
  }

  void observe(Object value) {
    mayBeSerialDays &=
        value instanceof Number days && days.doubleValue() >= 30_000 && days.doubleValue() < 55_000;
    if (value instanceof Long whole) {
      wholeDigits = Math.max(wholeDigits, whole.toString().length());
      significantDigits = Math.max(significantDigits, whole.toString().length());
    } else if (value instanceof BigDecimal number) {
      wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
      scale = Math.max(scale, number.scale());
      significantDigits = Math.max(significantDigits, number.precision());
    } else if (value instanceof Double) {
      scale = MOST_DECIMAL_DIGITS;
    } else if (value instanceof TemporalAccessor time
        && time.isSupported(ChronoField.NANO_OF_SECOND)) {
      moment =
          value instanceof OffsetDateTime ? JDBCType.TIMESTAMP_WITH_TIMEZONE : JDBCType.TIMESTAMP;
      scale = time.get(ChronoField.NANO_OF_SECOND) % 1000 == 0 ? scale : NANOSECOND_DIGITS;
    }
  }

  /** A long fraction that the file has typed was a double when it was written. */
  ColumnType type(Reading way, boolean isTyped) {
    return switch (way) {
      case WHOLE -> ColumnType.of(JDBCType.BIGINT);
      case DECIMAL_POINT, DECIMAL_COMMA ->
          wholeDigits + scale > MOST_DECIMAL_DIGITS
                  || (isTyped
                      && scale > LONGEST_TYPED_FRACTION
                      && significantDigits <= DIGITS_OF_A_DOUBLE)
              ? ColumnType.of(JDBCType.DOUBLE)
              : new ColumnType(JDBCType.DECIMAL, wholeDigits + scale, scale);
      case BOOLEAN -> ColumnType.of(JDBCType.BOOLEAN);
      case DAY_FIRST, MONTH_FIRST, YEAR_FIRST -> new ColumnType(moment, 0, scale);
      case TIME -> new ColumnType(JDBCType.TIME, 0, scale);
    };
  }
}
