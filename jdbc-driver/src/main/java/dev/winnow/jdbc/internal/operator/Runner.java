package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.jdbc.internal.scan.SecondRun;
import java.sql.SQLException;
import java.util.List;

/** One operator of a statement, whose inputs have been scanned. Only {@link #run} pays. */
public interface Runner extends AutoCloseable {
  /** What the operator computes, as written. */
  String text();

  Hint hint();

  Candidates candidates();

  Evaluation evaluation();

  List<DeclaredFunction> functions();

  /** How the source, if it runs now, compares with the scan. */
  SecondRun.Finding runAgain() throws SQLException;

  /** Settles how the result will reach the backend, or fails while that is still free. */
  void prepare(Room room) throws SQLException;

  /** The calls that a run is sure to need, or cannot be sure to stay under. */
  long neededCalls();

  /** The seed of a run. It is the same each time that it is asked for. */
  long seed();

  Result run(UnhintedCalls allowance) throws SQLException;

  /**
   * Writes the plan and the backend's queries, and puts a likeness of the result into a statement.
   */
  void explain(List<String> lines, Splice statement);

  @Override
  void close();
}
