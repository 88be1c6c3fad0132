package dev.winnow.internal.calls;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Spaces out the starts of one function's calls, and holds them all back when the service asks. */
final class Throttle {
  private static final long LONGEST_NAP_NANOS = 20_000_000;

  private final AtomicLong admitted = new AtomicLong();
  private long nextStartNanos = System.nanoTime();

  /** Waits for a turn. Returns false if the wait was given up. */
  boolean await(int calls, double callsPerSecond, BooleanSupplier givenUp) {
    while (!givenUp.getAsBoolean()) {
      long wait = tryStart((long) (calls * 1e9 / callsPerSecond));
      if (wait <= 0) {
        return true;
      }
      LockSupport.parkNanos(Math.min(wait, LONGEST_NAP_NANOS));
    }
    return false;
  }

  synchronized void pause(Duration duration) {
    long until = System.nanoTime() + duration.toNanos();
    if (until - nextStartNanos > 0) {
      nextStartNanos = until;
    }
  }

  void countAdmitted() {
    admitted.incrementAndGet();
  }

  /** The requests that the service has answered so far. */
  long admitted() {
    return admitted.get();
  }

  static void sleep(Duration duration, BooleanSupplier givenUp) {
    long until = System.nanoTime() + duration.toNanos();
    for (long left = duration.toNanos();
        left > 0 && !givenUp.getAsBoolean();
        left = until - System.nanoTime()) {
      LockSupport.parkNanos(Math.min(left, LONGEST_NAP_NANOS));
    }
  }

  private synchronized long tryStart(long spacingNanos) {
    long now = System.nanoTime();
    long wait = nextStartNanos - now;
    if (wait <= 0) {
      nextStartNanos = now + spacingNanos;
    }
    return wait;
  }
}
