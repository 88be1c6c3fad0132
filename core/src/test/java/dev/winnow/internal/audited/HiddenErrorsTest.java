package dev.winnow.internal.audited;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HiddenErrorsTest {
  /** The references are quantiles of the negative binomial distribution, computed elsewhere. */
  @ParameterizedTest
  @CsvSource({
    "0, 0.05, 0.1, 44",
    "3, 0.1, 0.025, 81",
    "40, 0.2, 0.025, 224",
    "2000, 0.01, 0.005, 209750",
    "5, 1, 0.1, 0"
  })
  void boundIsTheNegativeBinomialQuantile(long seen, double rate, double delta, long expected) {
    assertThat(HiddenErrors.QUANTILE.atMost(seen, rate, delta)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0, 12, 0.2", "7, 300, 0.05", "90, 2000, 0.01"})
  void rateForIsTheLowestRateThatProvesTheBound(long seen, long allowed, double delta) {
    double rate = HiddenErrors.rateFor(seen, allowed, delta);
    assertThat(HiddenErrors.QUANTILE.atMost(seen, rate, delta)).isLessThanOrEqualTo(allowed);
    assertThat(HiddenErrors.QUANTILE.atMost(seen, rate * 0.999, delta)).isGreaterThan(allowed);
  }
}
