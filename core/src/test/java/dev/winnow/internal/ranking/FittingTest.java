package dev.winnow.internal.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.features.BinnedFeature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The numerical parts, on problems whose solution is known in closed form. */
class FittingTest {
  private static final int ROWS = 2000;

  private static BitSet rowsWhere(IntPredicate test) {
    BitSet rows = new BitSet();
    IntStream.range(0, ROWS).filter(test).forEach(rows::set);
    return rows;
  }

  /** Two in ten of the first half, and eight in ten of the second. */
  private static boolean matches(int row) {
    return row % 10 < (row < ROWS / 2 ? 2 : 8);
  }

  /** The gradient is 0 where 4x + y = 1 and x + 3y = 2. */
  @Test
  void minimiserSolvesAQuadratic() {
    double[] point = {10, -7};
    Lbfgs.minimise(
        (at, gradient) -> {
          double x = at[0];
          double y = at[1];
          gradient[0] = 4 * x + y - 1;
          gradient[1] = x + 3 * y - 2;
          return 2 * x * x + x * y + 1.5 * y * y - x - 2 * y;
        },
        point,
        new double[] {1, 1},
        20,
        1e-14);

    assertThat(point).containsExactly(new double[] {1 / 11.0, 7 / 11.0}, within(1e-6));
  }

  @Test
  void modelWithAFlatPriorGivesEachCategoryItsRate() {
    char[] halves = new char[ROWS];
    Arrays.fill(halves, ROWS / 2, ROWS, (char) 1);
    Design design = new Design(List.of(BinnedFeature.ofCategories("half", halves, 2, 1)));
    int[] rows = IntStream.range(0, ROWS).toArray();
    Arrays.stream(rows).forEach(design::add);
    double[] priors = new double[design.parameters()];
    Arrays.fill(priors, 1e-6);
    LogisticModel model = new LogisticModel();
    model.fit(design, rowsWhere(FittingTest::matches), rows, priors);

    float[] logOdds = design.score(model.parameters(), ROWS, feature -> true);
    assertThat(LogisticModel.chance(logOdds[0])).isCloseTo(0.2, within(0.005));
    assertThat(LogisticModel.chance(logOdds[ROWS - 1])).isCloseTo(0.8, within(0.005));
  }

  @Test
  void calibrationTakesBackTooMuchConfidence() {
    double[] logOdds = IntStream.range(0, ROWS).mapToDouble(i -> i < ROWS / 2 ? -4 : 4).toArray();
    Calibration calibration = Calibration.fit(logOdds, rowsWhere(FittingTest::matches));

    assertThat(LogisticModel.chance(calibration.apply(-4))).isCloseTo(0.2, within(0.005));
    assertThat(LogisticModel.chance(calibration.apply(4))).isCloseTo(0.8, within(0.005));
  }

  @Test
  void calibrationKeepsTheOrderEvenIfTheLabelsOpposeIt() {
    double[] logOdds = IntStream.range(0, ROWS).mapToDouble(i -> i < ROWS / 2 ? 4 : -4).toArray();
    Calibration calibration = Calibration.fit(logOdds, rowsWhere(FittingTest::matches));

    assertThat(IntStream.rangeClosed(-5, 5).mapToDouble(calibration::apply).toArray())
        .isSorted()
        .doesNotHaveDuplicates();
  }
}
