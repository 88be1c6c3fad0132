package dev.winnow.internal.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class VectorColumnTest {
  private static byte[] vector(int seed, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] vector = new float[size];
    IntStream.range(0, size).forEach(i -> vector[i] = (float) random.nextGaussian());
    return Vectors.quantised(vector);
  }

  @Test
  @Tag("full")
  void manyLongVectorsAreFoldedAlikeWheneverTheyCame() {
    List<byte[]> kinds = IntStream.range(0, 10).mapToObj(kind -> vector(kind, 3072)).toList();
    VectorColumn column = new VectorColumn("v");
    IntStream.range(0, 25_000).forEach(input -> column.set(input, kinds.get(input % 10)));
    VectorFeature feature = column.build(25_000).orElseThrow();

    assertThat(feature.slots()).isEqualTo(1536);
    assertThat(feature.vectorOf(0))
        .isEqualTo(feature.vectorOf(24_990))
        .isNotEqualTo(feature.vectorOf(1));
  }

  @Test
  void inputWithNoVectorCountsAsTheMean() {
    VectorColumn column = new VectorColumn("v");
    column.set(2, vector(1, 8));
    column.set(0, vector(2, 8));

    assertThat(column.build(40).orElseThrow().vectorOf(39)).containsOnly(0);
    assertThat(Vectors.quantised(new float[] {1, Float.NaN})).isNull();
  }
}
