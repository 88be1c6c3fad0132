package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.jdbc.internal.scan.SecondRun;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * One operator of a statement, whose inputs have been scanned. Only {@link #run} and {@link #quote}
 * pay.
 */
public interface Runner extends AutoCloseable {
  /** As in the report. */
  String operator();

  Hint hint();

  Account account();

  /** The calls that the exact answer could still take. */
  long mostCalls() throws SQLException;

  /** Pays for a pilot, and predicts what some promises would take. */
  Quote quote() throws SQLException;

  List<DeclaredFunction> functions();

  /** The same for the same inputs and parameters, in any process. */
  Digest fingerprint();

  /** How the source, if it runs now, compares with the scan. */
  SecondRun.Finding runAgain() throws SQLException;

  /** What other operators must take as given from now on, such as the rows that a LIMIT takes. */
  default void pin(Splice statement) {}

  /** Settles how the result will reach the backend, or fails while that is still free. */
  void prepare(Room room) throws SQLException;

  /** Whether its calls count toward those that a statement may make with no hint. */
  boolean isUnhinted();

  /** The calls that a run is sure to need, or cannot be sure to stay under. */
  long neededCalls();

  /** The seed of a run. It is the same each time that it is asked for. */
  long seed();

  Result run(UnhintedCalls allowance) throws SQLException;

  /** After a run, a test for the rows that it left unchecked; empty if there are none. */
  default Optional<Sql> unchecked() {
    return Optional.empty();
  }

  /** Deals with inputs that have turned up since the scan, and says whether there were any. */
  default boolean catchUp(UnhintedCalls allowance) throws SQLException {
    return false;
  }

  /** For inputs that keep turning up. */
  default void giveUpCatchingUp(Splice statement) {}

  /**
   * Writes the plan and the backend's queries, and puts a likeness of the result into a statement.
   */
  void explain(List<String> lines, Splice statement);

  @Override
  void close();
}
