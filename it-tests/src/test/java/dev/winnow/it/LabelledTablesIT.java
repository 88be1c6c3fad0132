package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.it.bench.Labelled;
import dev.winnow.it.support.Engine;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The headline savings, on real data. */
@Tag("full")
class LabelledTablesIT {
  private static final int RUNS = Integer.getInteger("winnow.test.seeds", 30);
  private static final double FALSE_ALARMS = 1e-3;

  /** The benchmarks' mean calls at 0.9, each of 30 runs. */
  private static final Map<String, Integer> PUBLISHED_CALLS =
      Map.of("census", 14_257, "marketing", 11_945);

  @Test
  void learnedRankingSavesCallsAndKeepsThePromise() throws Exception {
    assumeTrue(Files.exists(Labelled.folder()), "WINNOW_DATA is not set");
    long broken = 0;
    for (Map.Entry<String, Integer> published : PUBLISHED_CALLS.entrySet()) {
      try (Labelled table = new Labelled(published.getKey(), Engine.H2)) {
        List<Labelled.Run> runs = table.runs("precision=0.9, recall=0.9, rho=0.95", RUNS);
        broken += runs.stream().filter(run -> !run.meets(0.9, 0.9)).count();

        assertThat(Labelled.mean(runs, Labelled.Run::calls))
            .as(published.getKey())
            .isLessThanOrEqualTo(published.getValue() + noiseBetweenTwoMeans(runs));
      }
    }

    assertThat(broken)
        .isLessThanOrEqualTo(
            BinomialDistribution.of(RUNS * PUBLISHED_CALLS.size(), 0.05)
                .inverseSurvivalProbability(FALSE_ALARMS));
  }

  private static double noiseBetweenTwoMeans(List<Labelled.Run> runs) {
    double mean = Labelled.mean(runs, Labelled.Run::calls);
    double variance =
        Labelled.mean(runs, run -> Math.pow(run.calls() - mean, 2)) * RUNS / (RUNS - 1);
    return TDistribution.of(RUNS - 1).inverseSurvivalProbability(FALSE_ALARMS)
        * Math.sqrt(2 * variance / RUNS);
  }
}
