package dev.winnow.jdbc.internal.filter;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The process's recent decisions, so that a repeated query, or several at once, get the same rows.
 */
final class DecisionMemory {
  private static final long MOST_KEY_CHARACTERS = 64L << 20;
  private static final long POLL_MILLIS = 50;

  private record Kept(Matches outcome, Duration lifetime) {}

  private static final Cache<Digest, Kept> DECIDED =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MOST_KEY_CHARACTERS)
          .<Digest, Kept>weigher(
              (key, kept) ->
                  (int)
                      Math.min(
                          MOST_KEY_CHARACTERS / 2,
                          1000
                              + kept.outcome().keys().characters()
                              + kept.outcome().witnesses().characters()))
          .expireAfter(Expiry.<Digest, Kept>writing((key, kept) -> kept.lifetime()))
          .build();

  /** Completed with null if the statement that was deciding failed. */
  private static final ConcurrentMap<Digest, CompletableFuture<@Nullable Matches>> DECIDING =
      new ConcurrentHashMap<>();

  private DecisionMemory() {}

  private static Optional<Matches> recall(Digest key) {
    return Optional.ofNullable(DECIDED.getIfPresent(key)).map(Kept::outcome);
  }

  /**
   * The remembered outcome, or that of a statement which is deciding just now, or else a new one.
   */
  static Matches recallOrDecide(
      Digest key,
      Supplier<Duration> lifetime,
      Meter meter,
      Predicate<Matches> stillHolds,
      SqlErrors.Work<Matches> decide)
      throws SQLException {
    CompletableFuture<@Nullable Matches> own = new CompletableFuture<>();
    for (var other = DECIDING.putIfAbsent(key, own);
        other != null;
        other = DECIDING.putIfAbsent(key, own)) {
      Matches shared = await(other, meter);
      if (shared != null && stillHolds.test(shared)) {
        return shared;
      }
    }
    Matches outcome = null;
    try {
      outcome = recall(key).filter(stillHolds).orElse(null);
      if (outcome == null) {
        outcome = decide.run();
        DECIDED.put(key, new Kept(outcome, lifetime.get()));
      }
      return outcome;
    } finally {
      DECIDING.remove(key);
      own.complete(outcome);
    }
  }

  private static @Nullable Matches await(CompletableFuture<@Nullable Matches> other, Meter meter) {
    while (true) {
      meter.throwIfStopped();
      try {
        return other.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        meter.cancel();
      } catch (TimeoutException | ExecutionException e) {
        // Still deciding; the future never fails.
      }
    }
  }
}
