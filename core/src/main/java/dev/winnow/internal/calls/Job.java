package dev.winnow.internal.calls;

import dev.winnow.OnBadRow;
import dev.winnow.internal.WinnowException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tuples that one statement is waiting for. Guarded by its dispatcher's lock. */
final class Job {
  private static final Duration GRACE = Duration.ofSeconds(2);

  final DeclaredFunction function;
  final Meter meter;
  final List<List<@Nullable Object>> tuples;
  final List<Digest> digests;
  final List<@Nullable Answer> answers;
  final Deque<Integer> unstarted = new ArrayDeque<>();

  /** The threads that are calling on its behalf, each with the digests of its batch. */
  final Map<Thread, List<Digest>> calling = new HashMap<>();

  /** Opens when its last call has ended, and it has failed or awaits no more answers. */
  final CountDownLatch ended = new CountDownLatch(1);

  int missing;
  volatile @Nullable WinnowException failure;
  volatile boolean abandoned;
  private volatile long failedAtNanos;
  private long badRowsLeft;
  private volatile boolean cutShort;

  Job(
      DeclaredFunction function,
      Meter meter,
      List<List<@Nullable Object>> tuples,
      List<Digest> digests,
      List<@Nullable Answer> answers,
      long mostBadRows) {
    badRowsLeft = mostBadRows;
    this.function = function;
    this.meter = meter;
    this.tuples = tuples;
    this.digests = digests;
    this.answers = answers;
    IntStream.range(0, tuples.size()).filter(i -> answers.get(i) == null).forEach(unstarted::add);
    missing = unstarted.size();
    checkEnd();
  }

  void fail(WinnowException cause) {
    failedAtNanos = System.nanoTime();
    failure = cause;
  }

  /** A failed job waits a little for its other calls, which are paid for and worth keeping. */
  boolean hasFailedLongAgo() {
    return failure != null && System.nanoTime() - failedAtNanos > GRACE.toNanos();
  }

  boolean isGivenUp() {
    return abandoned || failure != null || meter.isStopped();
  }

  void deliver(int index, Answer answer) {
    answers.set(index, answer);
    missing--;
    checkEnd();
  }

  /** By this statement's own {@code onBadRow}, whichever statement made the call. */
  void reject(int index, Rejection rejection) {
    if (isGivenUp()) {
      return;
    }
    boolean skips = function.options().onBadRow() == OnBadRow.SKIP;
    meter
        .badRowList()
        .add(function, digests.get(index), tuples.get(index), rejection.cause(), skips);
    if (!skips) {
      fail(rejection.error());
      checkEnd();
      return;
    }
    if (--badRowsLeft <= 0) {
      cutShort = true;
      missing -= unstarted.size();
      unstarted.clear();
    }
    deliver(index, Answer.SKIPPED);
  }

  /** Whether it has skipped as many rows as it may, and leaves the other tuples unanswered. */
  boolean isCutShort() {
    return cutShort;
  }

  void checkEnd() {
    if ((missing == 0 || failure != null) && calling.isEmpty()) {
      ended.countDown();
    }
  }
}
