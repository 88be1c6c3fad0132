package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;

/** What a statement asks of Winnow. */
public sealed interface Request {
  /** {@code SHOW WINNOW REPORT}. */
  record ShowReport() implements Request {}

  /** {@code SHOW WINNOW FAILURES}. */
  record ShowFailures() implements Request {}

  /** {@code WINNOW FORGET function}. */
  record Forget(String function) implements Request {}

  /** What to do with a statement that calls expensive functions. */
  enum Mode {
    RUN,
    EXPLAIN,
    /** {@code EXPLAIN ESTIMATE}. */
    PRICE
  }

  /**
   * A statement that calls expensive functions.
   *
   * @param unhinted its text without Winnow's hints and without EXPLAIN; copy it to edit it
   * @param parts the filters, and then the values
   * @param ends stand in that text as their aggregates
   * @param marks stand in it as true
   */
  record Query(
      Mode mode,
      BlockTree tree,
      Splice unhinted,
      List<Expensive> parts,
      List<IntervalEnd> ends,
      List<CheckedMark> marks)
      implements Request {

    public Tokens tokens() {
      return tree.tokens();
    }

    /** Whether it changes or makes a table, which no later warning could undo. */
    public boolean writes() {
      Tokens tokens = tokens();
      return tree.verb().isAny("INSERT", "REPLACE", "UPDATE", "DELETE", "MERGE", "CREATE")
          || tokens
              .outermost(tokens.all())
              .anyMatch(i -> tokens.get(i).is("INTO") && tokens.get(i + 1).isName());
    }
  }
}
