package dev.winnow.it.support;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run that is short of time takes only every so many of the slowest cases: {@code
 * winnow.test.stride}.
 */
public final class Sampling {
  public static final int STRIDE = Integer.getInteger("winnow.test.stride", 1);

  private Sampling() {}

  public static <T> Stream<T> of(List<T> cases) {
    return IntStream.iterate(0, i -> i < cases.size(), i -> i + STRIDE).mapToObj(cases::get);
  }
}
