package dev.winnow.internal;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;

/** The randomness of a run. */
public final class RandomStreams {
  private RandomStreams() {}

  public static UniformRandomProvider of(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  public static int[] shuffled(UniformRandomProvider random, int size) {
    return ArraySampler.shuffle(random, IntStream.range(0, size).toArray());
  }

  /** SplitMix64's step: a one-to-one scramble. */
  public static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
