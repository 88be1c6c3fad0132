package dev.winnow.internal.calls;

import dev.winnow.BadRow;
import dev.winnow.Progress;
import dev.winnow.ProgressListener;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.WinnowException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The accounts of one statement: what it has spent, what it may spend, and whether it must stop.
 */
public final class Meter {
  private static final long NANOS_BETWEEN_NOTICES = 100_000_000;

  private final long maxCalls;
  private final double maxCost;
  private final @Nullable Duration timeout;
  private final @Nullable ProgressListener listener;
  private final long startNanos = System.nanoTime();
  private volatile boolean cancelled;
  private long lastNoticeNanos = startNanos - NANOS_BETWEEN_NOTICES;
  private final List<BadRow> badRows = new ArrayList<>();
  private long guessedCosts;
  private long attempts;
  private long calls;
  private long reused;
  private long expectedCalls;
  private long inputTokens;
  private long outputTokens;
  private double cost;

  public Meter(
      long maxCalls,
      double maxCost,
      @Nullable Duration timeout,
      @Nullable ProgressListener listener) {
    this.maxCalls = maxCalls;
    this.maxCost = maxCost;
    this.timeout = timeout;
    this.listener = listener;
  }

  public static Meter unlimited() {
    return new Meter(Long.MAX_VALUE, Double.POSITIVE_INFINITY, null, null);
  }

  /** May be called from any thread. */
  public void cancel() {
    cancelled = true;
  }

  public void throwIfStopped() {
    if (cancelled) {
      throw new WinnowException(Kind.CANCELLED, "The statement was cancelled.");
    }
    if (isOverdue()) {
      throw new WinnowException(Kind.TIMED_OUT, "The statement passed its query timeout.");
    }
  }

  public synchronized void expect(long furtherCalls) {
    expectedCalls = calls + furtherCalls;
  }

  public synchronized Spending spent() {
    return new Spending(
        calls, reused, rounded(cost), inputTokens, outputTokens, badRows.size(), guessedCosts);
  }

  /** In the order in which they were met. */
  public synchronized List<BadRow> badRows() {
    return List.copyOf(badRows);
  }

  boolean isStopped() {
    return cancelled || isOverdue();
  }

  /**
   * Books an attempt at its highest possible price before it starts, so no ceiling can be passed.
   */
  synchronized void book(int tuples, boolean isRetry, double mostCost) {
    if (attempts + tuples > maxCalls) {
      throw ceiling("winnow.maxCalls", maxCalls);
    }
    if (rounded(cost + mostCost) > maxCost) {
      throw ceiling("winnow.maxCost", maxCost);
    }
    attempts += tuples;
    calls += isRetry ? 0 : tuples;
    cost += mostCost;
  }

  synchronized void settle(double booked, double owed, Usage usage) {
    cost += owed - booked;
    inputTokens += usage.inputTokens();
    outputTokens += usage.outputTokens();
  }

  synchronized void countReused(int answers) {
    reused += answers;
  }

  /** To be called by the statement's own thread. */
  void tellListener(boolean evenIfRecent) {
    long now = System.nanoTime();
    if (listener == null || (!evenIfRecent && now - lastNoticeNanos < NANOS_BETWEEN_NOTICES)) {
      return;
    }
    lastNoticeNanos = now;
    try {
      listener.onProgress(progress(Duration.ofNanos(now - startNanos)));
    } catch (RuntimeException e) {
      Log.WINNOW.log(System.Logger.Level.WARNING, "A progress listener failed", e);
    }
  }

  /** Sums of decimal prices drift in binary. */
  static double rounded(double cost) {
    return Math.rint(cost * 1e9) / 1e9;
  }

  private synchronized Progress progress(Duration elapsed) {
    return new Snapshot(calls, Math.max(calls, expectedCalls), rounded(cost), elapsed);
  }

  private boolean isOverdue() {
    return timeout != null && System.nanoTime() - startNanos > timeout.toNanos();
  }

  private static WinnowException ceiling(String setting, Number limit) {
    return new WinnowException(
        Kind.LIMIT_REACHED,
        "The statement reached %s (%s) and was stopped. Raise that setting, lower the targets, or use budget=N in the hint."
            .formatted(setting, limit));
  }

  private record Snapshot(long calls, long expectedCalls, double cost, Duration elapsed)
      implements Progress {}
}
