package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.cell.Reading;
import java.nio.charset.Charset;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the flags say of one file.
 *
 * @param isOwnEncoding whether the encoding was named for this file, and not for all
 * @param text names of columns, as in SQL; so are the numbers
 */
public record FileOptions(
    String table,
    @Nullable Charset encoding,
    boolean isOwnEncoding,
    @Nullable Character delimiter,
    @Nullable Quotes quotes,
    @Nullable Decimal decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Integer headerLine,
    boolean shortRows,
    boolean skipsTotals,
    @Nullable String sheet,
    Set<String> text,
    Set<String> numbers) {
  /** How a text file sets off a cell, and writes a quote inside it. */
  public enum Quotes {
    DOUBLE,
    BACKSLASH,
    SINGLE,
    NONE
  }

  /** The decimal mark. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** The order of day, month and year in 01/02/26. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** The ways that these flags leave open for a column. */
  Set<Reading> readings(String column) {
    Set<Reading> open = EnumSet.allOf(Reading.class);
    if (decimal != null) {
      open.remove(decimal == Decimal.POINT ? Reading.DECIMAL_COMMA : Reading.DECIMAL_POINT);
    }
    if (dateOrder != null) {
      open.removeIf(Reading::isDate);
      open.add(
          switch (dateOrder) {
            case DMY -> Reading.DAY_FIRST;
            case MDY -> Reading.MONTH_FIRST;
            case YMD -> Reading.YEAR_FIRST;
          });
    }
    open.removeIf(way -> text.contains(column) || (numbers.contains(column) && !way.isNumber()));
    return open;
  }
}
