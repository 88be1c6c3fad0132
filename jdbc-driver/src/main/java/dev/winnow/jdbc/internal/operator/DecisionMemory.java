package dev.winnow.jdbc.internal.operator;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The process's recent decisions, so that a repeated query, or several at once, get the same
 * result.
 */
public final class DecisionMemory<T> {
  private static final long MOST_KEY_CHARACTERS = 64L << 20;
  private static final long POLL_MILLIS = 50;

  private record Kept<V>(V outcome, Duration lifetime) {}

  private final Cache<Digest, Kept<T>> decided;

  /** Completed with null if the statement that was deciding failed. */
  private final ConcurrentMap<Digest, CompletableFuture<@Nullable T>> deciding =
      new ConcurrentHashMap<>();

  /** The function tells about how many characters an outcome holds. */
  public DecisionMemory(ToLongFunction<T> characters) {
    decided =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MOST_KEY_CHARACTERS)
            .<Digest, Kept<T>>weigher(
                (key, kept) ->
                    (int)
                        Math.min(
                            MOST_KEY_CHARACTERS / 2, 1000 + characters.applyAsLong(kept.outcome())))
            .expireAfter(Expiry.<Digest, Kept<T>>writing((key, kept) -> kept.lifetime()))
            .build();
  }

  private Optional<T> recall(Digest key) {
    return Optional.ofNullable(decided.getIfPresent(key)).map(Kept::outcome);
  }

  /**
   * The remembered outcome, or that of a statement which is deciding just now, or else a new one.
   *
   * @param isNew false if the outcome came from the store, which says when it ends, so that memory
   *     must not start its time anew
   */
  public T recallOrDecide(
      Digest question,
      List<DeclaredFunction> functions,
      BooleanSupplier isNew,
      Meter meter,
      Predicate<T> stillHolds,
      SqlErrors.Work<T> decide)
      throws SQLException {
    Digest key =
        Digest.ofValues(
            List.of(
                question.toString(), functions.stream().map(DeclaredFunction::edition).toList()));
    Duration lifetime =
        functions.stream()
            .map(DeclaredFunction::keepAnswers)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    CompletableFuture<@Nullable T> own = new CompletableFuture<>();
    for (var other = deciding.putIfAbsent(key, own);
        other != null;
        other = deciding.putIfAbsent(key, own)) {
      T shared = await(other, meter);
      if (shared != null && stillHolds.test(shared)) {
        return shared;
      }
    }
    T outcome = null;
    try {
      outcome = recall(key).filter(stillHolds).orElse(null);
      if (outcome == null) {
        outcome = decide.run();
        decided.put(key, new Kept<>(outcome, isNew.getAsBoolean() ? lifetime : Duration.ZERO));
      }
      return outcome;
    } finally {
      deciding.remove(key);
      own.complete(outcome);
    }
  }

  private @Nullable T await(CompletableFuture<@Nullable T> other, Meter meter) {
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
