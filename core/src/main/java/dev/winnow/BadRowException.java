package dev.winnow;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by an {@link ExpensiveFunction} that cannot answer for a reason of the row's own. The call
 * is not retried, and {@link FunctionOptions#onBadRow} decides what follows. An outage or a wrong
 * key is no such reason: throw anything else for those.
 */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The reason becomes the {@link BadRow#cause}. */
  public BadRowException(String reason) {
    super(reason);
  }

  public BadRowException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
