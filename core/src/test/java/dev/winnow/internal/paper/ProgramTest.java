package dev.winnow.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private static final PaperOptions COSTS = PaperOptions.parse("known", Map.of());

  private static Cell group(
      int number, double rows, double matches, double variance, double precision) {
    return Cell.of(
        number,
        new Weights(rows, rows, rows),
        matches,
        rows * Math.sqrt(variance),
        precision,
        COSTS);
  }

  private static Program program(
      List<Cell> cells, double precision, double recall, double delta, Margin margin) {
    return new Program(cells, 0, precision, recall, delta, margin, OptionalLong.empty());
  }

  private static Program random(SplittableRandom random, int groups, Margin margin) {
    double precision = random.nextDouble(0.3, 0.95);
    List<Cell> cells = new ArrayList<>();
    for (int number = 0; number < groups; number++) {
      int rows = random.nextInt(100, 5000);
      cells.add(group(number, rows, random.nextInt(rows + 1), 0, precision));
    }
    return program(cells, precision, random.nextDouble(0.3, 0.95), 0.1, margin);
  }

  @Test
  void costsMatchThoseOfOtherSolvers() throws IOException {
    Path file =
        Path.of(Objects.requireNonNullElse(System.getenv("WINNOW_DATA"), "../../shared/data"))
            .resolveSibling("paper-cases.json");
    assumeTrue(Files.exists(file), "the reference costs are not beside WINNOW_DATA");
    Map<String, Margin> margins =
        Map.of(
            "knownCounts",
            Margin.NONE,
            "knownSelectivities",
            Margin.HOEFFDING,
            "estimatedIndependent",
            Margin.INDEPENDENT,
            "estimatedCorrelated",
            Margin.CORRELATED);
    JsonNode cases = new ObjectMapper().readTree(file.toFile());
    assertThat(cases).isNotEmpty();
    for (JsonNode example : cases) {
      margins.forEach((name, margin) -> check(example, name, margin));
    }
  }

  private static void check(JsonNode example, String name, Margin margin) {
    double precision = example.get("precision").asDouble();
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < example.get("rows").size(); i++) {
      double rows = example.get("rows").get(i).asDouble();
      double matches =
          margin == Margin.NONE
              ? example.get("matches").get(i).asDouble()
              : rows * example.get("selectivity").get(i).asDouble();
      cells.add(group(i, rows, matches, example.get("variance").get(i).asDouble(), precision));
    }
    Optional<Allocation> plan =
        Solver.solve(
            program(
                cells,
                precision,
                example.get("recall").asDouble(),
                example.get("deltaPerConstraint").asDouble(),
                margin),
            false,
            false);
    JsonNode expected = example.get("optimalCost").get(name);
    String what = example.get("name") + " " + precision + " " + name;
    assertThat(plan.isPresent()).as(what).isEqualTo(!expected.isNull());
    plan.ifPresent(
        found ->
            assertThat(found.cost())
                .as(what)
                .isCloseTo(expected.asDouble(), withinPercentage(0.5)));
  }

  @Test
  void biGreedyCanCostMoreThanTheLinearProgram() {
    Program program =
        program(List.of(group(0, 10_000, 8500, 0, 0.8)), 0.8, 0.1, 0.1, Margin.HOEFFDING);

    assertThat(BiGreedy.solve(program).orElseThrow().cost()).isCloseTo(2401, within(1.0));
    assertThat(Solver.solve(program, false, false).orElseThrow().cost())
        .isCloseTo(2146, within(1.0));
  }

  @Test
  void biGreedyIsFeasibleAndNeverCheaperThanTheLinearProgram() {
    SplittableRandom random = new SplittableRandom(1);
    int solved = 0;
    for (int run = 0; run < 300; run++) {
      Program program = random(random, random.nextInt(1, 12), Margin.HOEFFDING);
      Allocation greedy = BiGreedy.solve(program).orElse(null);
      if (greedy != null) {
        solved++;
        double margin = Math.sqrt(program.rows() * Math.log(10) / 2) - 1e-6;
        double all = program.cells().stream().mapToDouble(Cell::matches).sum();
        assertThat(greedy.matches() - program.recall() * all).isGreaterThan(margin);
        assertThat(
                greedy.matches()
                    - program.precision() * greedy.total((cell, action) -> action.returned()))
            .isGreaterThan(margin);
        assertThat(greedy.cost())
            .isGreaterThan(Solver.solve(program, false, false).orElseThrow().cost() * (1 - 1e-6));
      }
    }
    assertThat(solved).isGreaterThan(150);
  }

  @Test
  void integerProgramEqualsBruteForce() {
    SplittableRandom random = new SplittableRandom(2);
    for (int run = 0; run < 150; run++) {
      Program program = random(random, random.nextInt(1, 8), Margin.NONE);
      // The solver stops within a relative gap of 0.001.
      assertThat(program.solveSafely().cost())
          .isCloseTo(bruteForce(program, 0, 0, 0), withinPercentage(0.1));
    }
  }

  private static double bruteForce(Program program, int next, double right, double wrong) {
    if (next == program.cells().size()) {
      double all = program.cells().stream().mapToDouble(Cell::matches).sum();
      return right >= program.recall() * all && right >= program.precision() * (right + wrong)
          ? 0
          : Double.POSITIVE_INFINITY;
    }
    Cell cell = program.cells().get(next);
    double accept =
        cell.rows()
            + bruteForce(
                program, next + 1, right + cell.matches(), wrong + cell.rows() - cell.matches());
    double call = 4 * cell.rows() + bruteForce(program, next + 1, right + cell.matches(), wrong);
    return Math.min(bruteForce(program, next + 1, right, wrong), Math.min(accept, call));
  }

  @Test
  void infeasibleProgramFallsBackToASafePlanAndSaysSo() {
    Allocation plan =
        program(List.of(group(0, 40, 8, 0.05, 0.9)), 0.9, 0.9, 0.025, Margin.INDEPENDENT)
            .solveSafely();

    assertThat(plan.shares()).containsExactly(0, 1);
    assertThat(plan.notes()).singleElement().asString().contains("infeasible");
  }
}
