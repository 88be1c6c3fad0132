package dev.winnow.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
  private static final Tolerance TENTH = new Tolerance(0.1, 0, 0.95);

  @ParameterizedTest
  @CsvSource({
    "900, 700, 1100, 0, 990, true",
    "900, 1500, 1100, 0, 990, true",
    "899, 1000, 1101, 0, 1000, false",
    "9.2, 9.7, 10.9, 0, 10, true",
    "4, 4.4, 5, 0, 4, false",
    "0, 3, 100, 50, 50, true",
    "0, 3, 101, 50, 3, false"
  })
  void countIsTheWholeNumberNearestTheGuessThatIsWithinTheErrorOfBothEnds(
      double low, double guess, double high, double margin, double shown, boolean keeps) {
    Tolerance tolerance = new Tolerance(0.1, margin, 0.95);

    Interval interval = Interval.of(low, guess, high, World.COUNT, tolerance);

    assertThat(interval.estimate()).isEqualTo(shown);
    assertThat(interval.keeps(tolerance)).isEqualTo(keeps);
  }

  @Test
  void sumIsRoundedInwardAndAMeanOutward() {
    assertThat(Interval.of(-110.5, -100, -90.5, new Measure(Measure.Kind.SUM, 1, 1, 1), TENTH))
        .isEqualTo(new Interval(-110, -100, -91, false));
    assertThat(Interval.of(95.5, 100, 104.5, new Measure(Measure.Kind.MEAN, 1, 2, 1), TENTH))
        .isEqualTo(new Interval(95, 100, 105, false));
  }

  @Test
  void intervalThatHoldsZeroHasNoRelativeError() {
    assertThat(new Interval(-1, 50, 60, false).error(0)).isInfinite();
    assertThat(new Interval(-1, 50, 60, false).error(51)).isZero();
  }
}
