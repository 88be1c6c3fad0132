package dev.winnow.internal.calls;

import dev.winnow.FunctionOptions;
import dev.winnow.internal.calls.CallFailure.Outlook;
import java.time.Duration;
import java.util.Optional;

/**
 * How often some tuples have failed, which decides whether and when they are tried again.
 *
 * @param used the failures that count against the declared {@code retries}
 * @param admitted the function's answered requests at the time of the last failure
 * @param delay the wait before the next attempt
 */
record Retries(int failures, int used, int doubtful, long admitted, Duration delay) {
  static final Retries NONE = new Retries(0, 0, 0, 0, Duration.ZERO);

  private static final int MOST_DOUBTFUL = 2;
  private static final int MOST_FORGIVEN = 64;
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(20);

  /** With the default options, eight waits then outlast a quota by the minute. */
  private static final int QUOTA_STRETCH = 4;

  /**
   * Empty if this failure is final.
   *
   * @param jitter from 0 to 1, so that workers do not return in step
   */
  Optional<Retries> after(
      CallFailure failure, FunctionOptions options, long admittedNow, double jitter) {
    Outlook outlook = failure.outlook();
    if (outlook == Outlook.ADAPTED) {
      return Optional.of(new Retries(failures + 1, used, doubtful, admittedNow, Duration.ZERO));
    }
    // A quota that came back and went to other workers says nothing against these tuples.
    boolean overtaken =
        outlook == Outlook.RATE_LIMITED && admittedNow > admitted && failures < MOST_FORGIVEN;
    int retry = overtaken ? 0 : used;
    int doubts = doubtful + (outlook == Outlook.DOUBTFUL ? 1 : 0);
    if (outlook == Outlook.PERMANENT || retry >= options.retries() || doubts > MOST_DOUBTFUL) {
      return Optional.empty();
    }
    boolean awaitsQuota = outlook == Outlook.RATE_LIMITED && failure.pause().isZero();
    double doubled =
        options.retryDelay().toMillis() * Math.pow(2, retry) * (awaitsQuota ? QUOTA_STRETCH : 1);
    double longest = Math.min((double) LONGEST_DELAY.toMillis(), doubled);
    Duration wait =
        Duration.ofMillis(Math.round(longest * (1 - jitter * (awaitsQuota ? 0.25 : 0.5))));
    return Optional.of(new Retries(failures + 1, retry + 1, doubts, admittedNow, wait));
  }
}
