package dev.winnow.internal.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeaturesTest {
  private static List<Feature> featuresOf(Stream<?> column) {
    Features.Builder builder = Features.builder(List.of("column"));
    column.forEach(value -> builder.add(new Object[] {value}));
    return builder.build().list();
  }

  private static int[] bins(Feature feature) {
    return new String(((BinnedFeature) feature).bins()).chars().toArray();
  }

  private static int[] binsOf(Object... column) {
    return bins(featuresOf(Arrays.stream(column)).get(0));
  }

  @Test
  void numbersAreBinnedInTheirOrderAndNullComesFirst() {
    assertThat(binsOf(7L, -2.5, null, 7.0, 0L, -0.0)).containsExactly(3, 1, 0, 3, 2, 2);
  }

  @Test
  void datesAreOrderedAlsoAsText() {
    assertThat(binsOf("2024-03-01", LocalDate.of(2023, 12, 31), "2024-01-15 10:00:00"))
        .containsExactly(3, 1, 2);
  }

  @Test
  void categoriesAreNumberedAsTheyCome() {
    assertThat(binsOf("web", "mail", null, "web")).containsExactly(1, 2, 0, 1);
  }

  @Test
  void columnWithOneValueSaysNothingUnlessSomeAreNull() {
    assertThat(featuresOf(Stream.of(5L, 5L, 5L, 5L))).isEmpty();
    assertThat(featuresOf(Stream.of("a", "a", "a", "a"))).isEmpty();
    assertThat(binsOf(5L, null, 5L)).containsExactly(1, 0, 1);
  }

  @Test
  void floodOfZerosLeavesBinsForTheOtherValues() {
    int[] bins =
        bins(featuresOf(IntStream.range(0, 10_000).mapToObj(i -> Math.max(0.0, i - 8999))).get(0));

    assertThat(bins).isSorted();
    assertThat(bins[9000]).as("the first value above 0").isEqualTo(bins[8999] + 1);
    // Bins of equal size would leave a tenth of them for the tenth that is not 0.
    assertThat(bins[9999]).isBetween(NumberBins.MOST_BINS / 4, NumberBins.MOST_BINS);
  }

  @Test
  void manyTextsAreReadAsWordsAndNotAsCategories() {
    List<Feature> features = featuresOf(IntStream.range(0, 600).mapToObj(i -> "order " + i));

    assertThat(features).hasExactlyElementsOfTypes(TextFeature.class, BinnedFeature.class);
    assertThat(features.get(1).slots()).as("NULL, and three lengths").isEqualTo(4);
  }

  @Test
  void endOfALongTextIsRead() {
    Feature text =
        featuresOf(IntStream.range(0, 4).mapToObj(i -> "so ".repeat(400) + "dull " + i)).get(1);
    List<Integer> slots = new ArrayList<>();

    text.visit(0, (slot, value) -> slots.add(slot));

    assertThat(slots).contains((int) Words.of("dull", 1)[0]);
  }

  @Test
  void wordsAreComparedByTheirFirstFiveLettersInAnyCaseAndOrder() {
    assertThat(Words.of("Refunds REFUNDED please", 10))
        .hasSize(2)
        .isEqualTo(Words.of("please refund", 10))
        .isNotEqualTo(Words.of("please refuse", 10));
  }

  @Test
  void textWithoutSpacesIsReadInPairs() {
    assertThat(Words.of("東京都", 10)).hasSize(3).contains(Words.of("京都", 10));
  }

  @Test
  void scoreCountsOnlyByItsOrder() {
    int[] bins = bins(ScoreBins.of("score", new double[] {0.1, 0.9, Double.NaN, 0.5, 0.5}));

    assertThat(bins(ScoreBins.of("score", new double[] {-1e9, 3, Double.NaN, 2, 2})))
        .isEqualTo(bins);
    assertThat(bins[2]).isZero();
    assertThat(bins[3]).isEqualTo(bins[4]).isStrictlyBetween(bins[0], bins[1]);
  }
}
