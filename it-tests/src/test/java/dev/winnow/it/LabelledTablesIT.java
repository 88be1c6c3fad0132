package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.it.bench.Labelled;
import dev.winnow.it.support.Engine;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The headline savings, on real data. */
@Tag("full")
class LabelledTablesIT {
  @ParameterizedTest
  @CsvSource({"census, 11000", "marketing, 10000"})
  void learnedRankingSavesCallsAndKeepsThePromise(String name, int mostCalls) throws Exception {
    assumeTrue(Files.exists(Labelled.folder()), "WINNOW_DATA is not set");
    try (Labelled table = new Labelled(name, Engine.H2)) {
      List<Labelled.Run> runs = table.runs("precision=0.8, recall=0.8, rho=0.8", 20);

      assertThat(Labelled.mean(runs, Labelled.Run::calls)).isLessThanOrEqualTo(mostCalls);
      assertThat(runs.stream().filter(run -> !run.meets(0.8, 0.8)))
          .hasSizeLessThanOrEqualTo(
              BinomialDistribution.of(20, 0.2).inverseSurvivalProbability(1e-4));
    }
  }
}
