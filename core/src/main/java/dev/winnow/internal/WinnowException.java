package dev.winnow.internal;

import org.jspecify.annotations.Nullable;

/** A failure of Winnow's own. Its message says what to change, and holds no secret or row value. */
public final class WinnowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong; the driver gives each kind its SQLState. */
  public enum Kind {
    /** A hint, an option or the statistics that it names. */
    BAD_HINT,
    /** The YAML file, a setting or a declaration. */
    BAD_CONFIGURATION,
    /** SQL that Winnow cannot answer correctly. */
    UNSUPPORTED,
    /** A ceiling on calls, cost or size. */
    LIMIT_REACHED,
    /** What a user of a shared process has no right to. */
    FORBIDDEN,
    FUNCTION_FAILED,
    STORE_FAILED,
    CANCELLED,
    TIMED_OUT
  }

  private final Kind kind;

  public WinnowException(Kind kind, String message) {
    this(kind, message, null);
  }

  public WinnowException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
