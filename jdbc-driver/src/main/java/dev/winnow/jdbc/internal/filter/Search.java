package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.decide.Oracle;
import java.sql.SQLException;

/** Checks a filter's inputs only until the statement has the rows that it takes. */
interface Search {
  /** The calls that it is sure to need if nothing is remembered. */
  long rowsWanted();

  int[] find(Oracle oracle, long seed);

  /** Whether matches that were found with calls left unmade are still a right answer. */
  boolean mayDoWith(long rows);

  /** Lets only these matches pass. */
  void write(Splice statement, int[] matches) throws SQLException;
}
