package dev.winnow.internal.calls;

import java.time.Duration;

/** An attempt that gave no answer. The message completes "The function f failed: ...". */
public final class CallFailure extends Exception implements CallResult {
  private static final long serialVersionUID = 1L;

  /** Whether trying again could help. */
  enum Outlook {
    PERMANENT,
    /** Such as overload: worth all the retries that are allowed. */
    PASSING,
    /** Such as a model that does not answer yes or no: worth a few, since each may be billed. */
    DOUBTFUL,
    /** Like {@link #PASSING}, but a quota may take a minute to come back. */
    RATE_LIMITED,
    /** The transport has changed its request to suit the server, so the next try is no retry. */
    ADAPTED
  }

  private final Outlook outlook;
  private Duration pause = Duration.ZERO;
  private boolean billed = true;
  private boolean ofRow;
  private transient Usage usage = Usage.NONE;

  private CallFailure(Outlook outlook, String reason) {
    super(reason);
    this.outlook = outlook;
  }

  public static CallFailure permanent(String reason) {
    return new CallFailure(Outlook.PERMANENT, reason);
  }

  public static CallFailure passing(String reason) {
    return new CallFailure(Outlook.PASSING, reason);
  }

  public static CallFailure doubtful(String reason) {
    return new CallFailure(Outlook.DOUBTFUL, reason);
  }

  public static CallFailure rateLimited(String reason) {
    return new CallFailure(Outlook.RATE_LIMITED, reason);
  }

  /** A transport may adapt only a bounded number of times. */
  public static CallFailure adapted(String reason) {
    return new CallFailure(Outlook.ADAPTED, reason);
  }

  /** The cause lies in a row that was sent, so other rows may well be answered. */
  public CallFailure ofRow() {
    ofRow = true;
    return this;
  }

  public CallFailure causedBy(Throwable cause) {
    initCause(cause);
    return this;
  }

  /** The request was turned away, so nothing is owed for it. */
  public CallFailure unbilled() {
    billed = false;
    return this;
  }

  /** The service asked that nobody call for this long. */
  public CallFailure pausing(Duration duration) {
    pause = duration;
    return this;
  }

  public CallFailure having(Usage used) {
    usage = used;
    return this;
  }

  Outlook outlook() {
    return outlook;
  }

  Duration pause() {
    return pause;
  }

  boolean isOfRow() {
    return ofRow;
  }

  /** The message, ended as a sentence. */
  String sentence() {
    return String.valueOf(getMessage()).replaceFirst("(?<![.?!])$", ".");
  }

  public boolean isBilled() {
    return billed;
  }

  Usage usage() {
    return usage;
  }
}
