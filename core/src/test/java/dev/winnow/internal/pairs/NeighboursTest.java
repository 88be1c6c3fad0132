package dev.winnow.internal.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.features.VectorColumn;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.internal.features.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class NeighboursTest {
  private static JoinSide side(List<String> names) {
    JoinSide side = new JoinSide(List.of("name"));
    names.forEach(name -> side.add(Collections.singletonList(name)));
    return side;
  }

  private static Set<List<Integer>> listed(Pairs pairs) {
    return IntStream.range(0, pairs.size())
        .mapToObj(pair -> List.of(pairs.left()[pair], pairs.right()[pair]))
        .collect(Collectors.toSet());
  }

  /** Near one of a hundred topics, and the same for one row but for some noise. */
  private static VectorFeature vectors(int rows, long noise) {
    VectorColumn column = new VectorColumn("v");
    for (int row = 0; row < rows; row++) {
      SplittableRandom topic = new SplittableRandom(-1 - row % 100);
      SplittableRandom own = new SplittableRandom(row);
      SplittableRandom other = new SplittableRandom(noise + row);
      float[] vector = new float[32];
      IntStream.range(0, vector.length)
          .forEach(
              i ->
                  vector[i] =
                      (float)
                          (topic.nextGaussian()
                              + 0.7 * own.nextGaussian()
                              + 0.1 * other.nextGaussian()));
      column.set(row, Vectors.quantised(vector));
    }
    return column.build(rows).orElseThrow();
  }

  @Test
  void punctuationCaseAndAccentsDoNotCountAndRareRunsCountMost() {
    TextLikeness likeness =
        new TextLikeness(
            List.of("Phone KX-TG1032 \u00c9cru"),
            List.of("phone kxtg1032 ecru", "Phone AB-77 ecru", "KXTG1032", "Phone", ""));
    IntToDoubleFunction to = likeness.to(0);

    assertThat(to.applyAsDouble(1)).isCloseTo(1, within(1e-5));
    assertThat(to.applyAsDouble(3)).isGreaterThan(to.applyAsDouble(2));
    assertThat(to.applyAsDouble(5)).isZero();
  }

  @Test
  @Tag("full")
  void searchOfVectorsFindsEachRowsTwinInTablesTooLargeToCompareWhole() {
    int rows = 3000;
    List<String> none = Collections.nCopies(rows, null);
    Comparison comparison = new Comparison(side(none), side(none));
    comparison.addVectors(vectors(rows, 1 << 20), vectors(rows, 1 << 21));

    assertThat(listed(new Neighbours(comparison).search(() -> {}).pairs()))
        .hasSizeLessThan(16 * rows)
        .filteredOn(pair -> pair.get(0).equals(pair.get(1)))
        .hasSize(rows);
  }

  @Test
  void pairsThatComeSeveralTimesAreCountedWhole() {
    List<String> names = IntStream.range(0, 40).mapToObj(row -> "item " + row * 7919).toList();
    Neighbours.Listed found =
        new Neighbours(new Comparison(side(names), side(names)))
            .among(
                visitor -> {
                  for (int time = 0; time < 3; time++) {
                    IntStream.range(0, 40 * 40)
                        .forEach(pair -> visitor.visit(pair / 40, pair % 40));
                  }
                });

    assertThat(found.visits()).hasSizeLessThan(40 * 16).containsOnly(3);
    assertThat(listed(found.pairs()))
        .containsAll(IntStream.range(0, 40).mapToObj(row -> List.of(row, row)).toList());
  }

  @Test
  void wideningEndsWithAllPairs() {
    List<String> names = IntStream.range(0, 100).mapToObj(row -> "item " + row).toList();
    Neighbours neighbours = new Neighbours(new Comparison(side(names), side(names.subList(0, 50))));
    List<Integer> sizes = new ArrayList<>();
    do {
      neighbours.widenAll();
      sizes.add(neighbours.search(() -> {}).pairs().size());
    } while (!neighbours.areAllListed());

    assertThat(sizes).hasSize(3).isSorted().endsWith(5000);
  }
}
