package dev.winnow.internal.estimate;

/**
 * An aggregate, in terms of the columns of a {@link Listing}.
 *
 * @param countColumn a mean's denominator
 * @param step its SQL type holds only multiples of this; 0 if it holds any number
 */
public record Measure(Kind kind, int column, int countColumn, double step) {
  /** The column that counts rows. */
  public static final int ROWS = 0;

  /** How a column's amounts are put together. */
  public enum Kind {
    COUNT,
    SUM,
    MEAN,
    /** The highest, which is found exactly. A row with no value has minus infinity. */
    EXTREME
  }

  public static Measure count(int column) {
    return new Measure(Kind.COUNT, column, column, 1);
  }
}
