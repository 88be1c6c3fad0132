package dev.winnow.cli.internal.cell;

/**
 * What a cell means.
 *
 * @param unit a currency or a percent sign; else empty
 */
public record Value(Object object, Form form, String unit) {
  /** How it was written. */
  public enum Form {
    /** The file gave its type. */
    TYPED,
    /** With digits and marks alone. */
    PLAIN,
    /** With a symbol, a month's name, a short year, a zone or the like. */
    DRESSED,
    /**
     * As a code may be written too, such as +49 or (030). Only other cells can make it a number.
     */
    DOUBTFUL
  }

  static Value plain(Object object) {
    return new Value(object, Form.PLAIN, "");
  }
}
