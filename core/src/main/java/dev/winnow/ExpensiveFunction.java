package dev.winnow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that is worth calling as seldom as possible. Winnow calls it from many threads. */
@FunctionalInterface
public interface ExpensiveFunction {
  /**
   * Answers for one tuple of arguments.
   *
   * @param arguments the SQL arguments, as the same Java types on every database
   * @return a value of the declared return type, or null for SQL's NULL
   * @throws BadRowException if these arguments have no answer, though others may
   * @throws Exception to fail the statement; a failure is never read as an answer
   */
  @Nullable Object call(List<@Nullable Object> arguments) throws Exception;
}
