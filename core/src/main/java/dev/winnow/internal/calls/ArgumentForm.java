package dev.winnow.internal.calls;

/** How an argument is written, as far as that can show a mistake in the order of arguments. */
public enum ArgumentForm {
  /** A column, or an expression over columns. */
  ROW_VALUE,
  /** A row's value with a phrase joined to it, as in {@code 'Is it about ' || topic}. */
  TEMPLATE,
  /** Text that is the same for every row, and has several words or a question mark. */
  PHRASE,
  /** Any other value that is the same for every row. */
  CONSTANT
}
