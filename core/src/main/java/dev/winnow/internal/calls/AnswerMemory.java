package dev.winnow.internal.calls;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The answers of one function that this process holds. All functions share one bounded cache. */
final class AnswerMemory {
  private static final int BYTES_PER_ENTRY = 200;
  private static final long MOST_BYTES = Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 8);
  private static final AtomicLong GENERATIONS = new AtomicLong();

  private record Key(long generation, long high, long low) {}

  private record Kept(Answer answer, long answeredAtMillis, Duration lifetime) {}

  private static final Cache<Key, Kept> ANSWERS = cacheOf(MOST_BYTES);

  /** Apart, so that they never crowd out an answer, which is dearer. */
  private static final Cache<Key, Kept> VECTORS = cacheOf(MOST_BYTES / 2);

  private final Cache<Key, Kept> cache;

  private volatile long generation = GENERATIONS.incrementAndGet();
  private volatile long lastAnswerMillis = Long.MIN_VALUE;

  AnswerMemory(boolean isOfVectors) {
    cache = isOfVectors ? VECTORS : ANSWERS;
  }

  @Nullable Answer get(Digest arguments, long notBeforeMillis) {
    Kept kept = holdsAny(notBeforeMillis) ? cache.getIfPresent(key(arguments)) : null;
    return kept != null && kept.answeredAtMillis() >= notBeforeMillis ? kept.answer() : null;
  }

  void put(Digest arguments, Answer answer, long nowMillis, Duration lifetime) {
    cache.put(key(arguments), new Kept(answer, nowMillis, lifetime));
    lastAnswerMillis = nowMillis;
  }

  boolean holdsAny(long notBeforeMillis) {
    return lastAnswerMillis >= notBeforeMillis;
  }

  /** Changes whenever the answers are forgotten. */
  long generation() {
    return generation;
  }

  /** The old entries can no longer be found, and leave the cache in time. */
  void forget() {
    generation = GENERATIONS.incrementAndGet();
    lastAnswerMillis = Long.MIN_VALUE;
  }

  private Key key(Digest arguments) {
    return new Key(generation, arguments.high(), arguments.low());
  }

  private static Cache<Key, Kept> cacheOf(long bytes) {
    return Caffeine.newBuilder()
        .executor(Runnable::run)
        .maximumWeight(bytes)
        .<Key, Kept>weigher(
            (key, kept) ->
                BYTES_PER_ENTRY
                    + (kept.answer().value() instanceof String text ? 2 * text.length() : 0))
        .expireAfter(Expiry.<Key, Kept>writing((key, kept) -> kept.lifetime()))
        .build();
  }
}
