package dev.winnow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arguments that a function could not answer for a reason of their own, such as a content filter: a
 * row of {@code SHOW WINNOW FAILURES}.
 */
public interface BadRow {
  /** The function's name, in lower case. */
  String function();

  List<@Nullable Object> arguments();

  /** What the function or its server said, with no secret in it. */
  String cause();

  /** Whether the answer was taken as NULL. If not, the row failed its statement. */
  boolean skipped();
}
