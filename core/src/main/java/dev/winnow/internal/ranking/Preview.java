package dev.winnow.internal.ranking;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A forecast buys clues for the labelled inputs and a sample of the others, which then stands for
 * them all.
 */
public final class Preview {
  private static final int UNLABELLED = 400;

  private final IntPredicate isLabelled;
  private final int size;
  private final int[] unlabelled;

  public Preview(IntPredicate isLabelled, int size, long seed) {
    this.isLabelled = isLabelled;
    this.size = size;
    unlabelled =
        Arrays.stream(RandomStreams.shuffled(RandomStreams.of(~seed), size))
            .filter(isLabelled.negate())
            .limit(UNLABELLED)
            .toArray();
  }

  public int[] sample() {
    return IntStream.concat(IntStream.range(0, size).filter(isLabelled), Arrays.stream(unlabelled))
        .toArray();
  }

  /** Gives each unlabelled input the chance of one in the sample. */
  public float[] spread(float[] chances) {
    float[] spread = chances.clone();
    for (int input = 0, next = 0; input < size; input++) {
      if (!isLabelled.test(input)) {
        spread[input] = chances[unlabelled[next++ % unlabelled.length]];
      }
    }
    return spread;
  }
}
