package dev.winnow.jdbc.internal.estimate;

import dev.winnow.calcite.internal.lex.Sql;
import java.util.List;

/**
 * One column of an estimate's listing.
 *
 * @param copies its SQL for one row, in each passing scenario. It is NULL where the row adds
 *     nothing
 */
record Amount(Kind kind, List<Sql> copies) {
  /** How the rows of one input are put together. */
  enum Kind {
    COUNT,
    SUM,
    LEAST,
    MOST
  }

  boolean isExtreme() {
    return kind == Kind.LEAST || kind == Kind.MOST;
  }

  /** Whether no answer bears on it. */
  boolean isFixed() {
    return copies.stream().distinct().count() == 1;
  }
}
