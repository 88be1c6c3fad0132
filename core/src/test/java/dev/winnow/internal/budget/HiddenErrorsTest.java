package dev.winnow.internal.budget;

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
    assertThat(HiddenErrors.atMost(seen, rate, delta)).isEqualTo(expected);
  }
}
