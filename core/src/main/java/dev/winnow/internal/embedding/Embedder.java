package dev.winnow.internal.embedding;

import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.calls.VectorText;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the vectors of texts. To all else it is a function, and so shares the functions' retries,
 * ceilings, memory and store.
 *
 * @param isAlwaysWanted whether to embed even where that takes more than it can save
 */
public record Embedder(DeclaredFunction function, boolean isAlwaysWanted) {
  /** Of the function. It has a space, so that no user's can have it. */
  public static final String NAME = "for embeddings";

  /** Bounds the texts that are held at once. */
  private static final int CHUNK = 2048;

  /** Hears of each text's vector, which is null for a blank text and one that the model refused. */
  @FunctionalInterface
  public interface Receiver {
    void take(int place, byte @Nullable [] vector);
  }

  public void embed(int count, IntFunction<String> texts, Meter meter, Receiver receiver) {
    meter.embedding(
        count,
        () -> {
          for (int from = 0; from < count; from += CHUNK) {
            embedChunk(
                from,
                IntStream.range(from, Math.min(count, from + CHUNK)).mapToObj(texts).toList(),
                meter,
                receiver);
          }
        });
  }

  /** Those of some texts that have no vector yet. */
  public List<String> missing(List<String> texts) {
    List<String> distinct = distinct(texts);
    List<@Nullable Answer> kept =
        function.recall(tuples(distinct).stream().map(Digest::ofValues).toList());
    return IntStream.range(0, distinct.size())
        .filter(i -> kept.get(i) == null)
        .mapToObj(distinct::get)
        .toList();
  }

  /** If every byte were a token. */
  public double mostCost(List<String> texts) {
    return function.transport().mostTokenCost(tuples(texts));
  }

  /** The texts that keep all of the model's workers busy once. */
  public int roundSize() {
    return function.transport().batchSize() * function.options().concurrency();
  }

  private void embedChunk(int from, List<String> texts, Meter meter, Receiver receiver) {
    List<String> distinct = distinct(texts);
    List<Answer> answers = function.call(tuples(distinct), meter);
    Map<String, Answer> byText = new HashMap<>();
    IntStream.range(0, distinct.size()).forEach(i -> byText.put(distinct.get(i), answers.get(i)));
    for (int i = 0; i < texts.size(); i++) {
      receiver.take(from + i, VectorText.read(byText.getOrDefault(texts.get(i), Answer.NULL)));
    }
  }

  /** By length, since a batch takes as long as if all its texts were its longest. */
  private static List<String> distinct(List<String> texts) {
    return texts.stream()
        .filter(text -> !text.isBlank())
        .distinct()
        .sorted(Comparator.comparingInt(String::length))
        .toList();
  }

  private static List<List<@Nullable Object>> tuples(List<String> texts) {
    return texts.stream().map(Collections::<@Nullable Object>singletonList).toList();
  }
}
