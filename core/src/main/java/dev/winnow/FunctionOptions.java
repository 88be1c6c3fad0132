package dev.winnow;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.calls.Choices;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a function is called and remembered. Immutable: each {@code with} method returns a copy. */
public final class FunctionOptions {
  private static final int MOST_CONCURRENCY = 1024;

  private ReturnType returns = ReturnType.BOOLEAN;
  private int concurrency = 8;
  private double costPerCall;
  private double maxCallsPerSecond = Double.POSITIVE_INFINITY;
  private Duration keepAnswers = Duration.ofMinutes(15);
  private String version = "";
  private Duration timeout = Duration.ZERO;
  private int retries;
  private Duration retryDelay = Duration.ofMillis(250);
  private OnBadRow onBadRow = OnBadRow.FAIL;
  private List<String> choices = List.of();
  private @Nullable Range range;

  private FunctionOptions() {}

  /** A free boolean function, called 8 at a time, whose answers are kept for 15 minutes. */
  public static FunctionOptions defaults() {
    return new FunctionOptions();
  }

  public FunctionOptions withReturns(ReturnType type) {
    return with(copy -> copy.returns = requireNonNull(type));
  }

  /** Sets the most calls or batches in flight, across all of the process's statements. */
  public FunctionOptions withConcurrency(int calls) {
    require(
        calls >= 1 && calls <= MOST_CONCURRENCY,
        "concurrency must lie between 1 and " + MOST_CONCURRENCY);
    return with(copy -> copy.concurrency = calls);
  }

  /** Sets the price of a call, in any unit that all functions share. */
  public FunctionOptions withCostPerCall(double cost) {
    require(cost >= 0 && Double.isFinite(cost), "costPerCall cannot be negative");
    return with(copy -> copy.costPerCall = cost);
  }

  /** Sets the rate limit, which holds across all of the process's statements. */
  public FunctionOptions withMaxCallsPerSecond(double rate) {
    require(rate > 0, "maxCallsPerSecond must be above 0");
    return with(copy -> copy.maxCallsPerSecond = rate);
  }

  /** Sets how long an answer may be used again; zero for answers that must always be fresh. */
  public FunctionOptions withKeepAnswers(Duration lifetime) {
    require(!lifetime.isNegative(), "keepAnswers cannot be negative");
    Duration century = Duration.ofDays(36_500);
    return with(copy -> copy.keepAnswers = lifetime.compareTo(century) > 0 ? century : lifetime);
  }

  /**
   * Names the function's behaviour: answers from another version are not used. A registered
   * function needs one for its answers to go into a store, since its code cannot be compared.
   */
  public FunctionOptions withVersion(String name) {
    return with(copy -> copy.version = requireNonNull(name));
  }

  /** Sets how long one attempt may take; zero for no limit. */
  public FunctionOptions withTimeout(Duration limit) {
    require(!limit.isNegative(), "timeout cannot be negative");
    return with(copy -> copy.timeout = limit);
  }

  /** Sets how often a failed call is tried again before it fails the statement. */
  public FunctionOptions withRetries(int count) {
    require(count >= 0, "retries cannot be negative");
    return with(copy -> copy.retries = count);
  }

  /** Sets the longest wait before the first retry. It doubles with each further one. */
  public FunctionOptions withRetryDelay(Duration delay) {
    require(!delay.isNegative(), "retryDelay cannot be negative");
    return with(copy -> copy.retryDelay = delay);
  }

  /** Sets whether a row that the function cannot answer fails the statement, or counts as NULL. */
  public FunctionOptions withOnBadRow(OnBadRow action) {
    return with(copy -> copy.onBadRow = requireNonNull(action));
  }

  /**
   * Sets the only answers, besides NULL, of a function that returns text. One that differs from a
   * choice just in letter case or in the punctuation round it becomes that choice. Any other is
   * retried, and is then a bad row.
   */
  public FunctionOptions withChoices(List<String> answers) {
    return with(copy -> copy.choices = Choices.checked(answers));
  }

  /**
   * Sets the lowest and the highest answer of a function that returns a number, so that its sums
   * and averages can be estimated. Any other answer is retried, and is then a bad row.
   */
  public FunctionOptions withRange(double low, double high) {
    return with(copy -> copy.range = new Range(low, high));
  }

  public ReturnType returns() {
    return returns;
  }

  public int concurrency() {
    return concurrency;
  }

  public double costPerCall() {
    return costPerCall;
  }

  public double maxCallsPerSecond() {
    return maxCallsPerSecond;
  }

  public Duration keepAnswers() {
    return keepAnswers;
  }

  public String version() {
    return version;
  }

  public Duration timeout() {
    return timeout;
  }

  public int retries() {
    return retries;
  }

  public Duration retryDelay() {
    return retryDelay;
  }

  public OnBadRow onBadRow() {
    return onBadRow;
  }

  /** Empty if any text is an answer. */
  public List<String> choices() {
    return choices;
  }

  public Optional<Range> range() {
    return Optional.ofNullable(range);
  }

  private FunctionOptions with(Consumer<FunctionOptions> change) {
    FunctionOptions copy = new FunctionOptions();
    copy.returns = returns;
    copy.concurrency = concurrency;
    copy.costPerCall = costPerCall;
    copy.maxCallsPerSecond = maxCallsPerSecond;
    copy.keepAnswers = keepAnswers;
    copy.version = version;
    copy.timeout = timeout;
    copy.retries = retries;
    copy.retryDelay = retryDelay;
    copy.onBadRow = onBadRow;
    copy.choices = choices;
    copy.range = range;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
