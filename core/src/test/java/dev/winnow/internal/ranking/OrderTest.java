package dev.winnow.internal.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 50, 30_000})
  void equalsAStableSort(int size) {
    double[] keys =
        new SplittableRandom(size)
            .ints(size, 0, 400)
            .mapToDouble(n -> (float) (n * Math.exp(n / 5.0 - 40)))
            .toArray();
    int[] inputs = IntStream.range(0, size).map(i -> size - 1 - i).toArray();

    assertThat(Order.descending(inputs, input -> keys[input]))
        .isEqualTo(
            Arrays.stream(inputs)
                .boxed()
                .sorted(Comparator.comparingDouble(input -> -keys[input]))
                .mapToInt(Integer::intValue)
                .toArray());
  }
}
