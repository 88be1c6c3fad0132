package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.Script;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;

/**
 * Runs {@code estimates.txt} on one engine, with the rows listed and with the database drawing
 * them. The exact statement is the oracle.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EstimateSuite {
  private static final int FEW_ROWS = 200;
  private static final int MANY_ROWS = 8000;
  private static final double TINY_ERROR = 0.00001;
  private static final double ERROR = 0.25;

  /**
   * No seed repeats a draw. The suites run fewer than 1,000 estimates, so all hold but once in
   * 10,000 runs.
   */
  private static final String HINT = "/*+ APPROX(error=%s, rho=0.9999999) */";

  private static final String LISTED = "maxInputs=2000000";
  private static final String DRAWN = "maxInputs=10";

  private final Engine engine;
  private Sales sales;
  private TestDatabase few;
  private TestDatabase many;

  EstimateSuite(Engine engine) {
    this.engine = engine;
  }

  @BeforeAll
  void fill() throws SQLException {
    few = Sales.tables(engine, FEW_ROWS);
    many = Sales.tables(engine, MANY_ROWS);
    sales = new Sales();
  }

  @AfterAll
  void drop() throws SQLException, IOException {
    if (sales != null) {
      sales.close();
      few.close();
      many.close();
    }
  }

  /** From draws, every number comes from Winnow's own sums, so a slip in any shows. */
  @TestFactory
  Stream<DynamicTest> tinyErrorGivesTheExactNumbersForNoMoreCalls() throws IOException {
    return sample(cases().filter(words -> runsAll() || words[0].equals("sampled")))
        .map(
            words ->
                dynamicTest(
                    words[2],
                    () ->
                        check(
                            few,
                            words,
                            TINY_ERROR,
                            words[0].equals("three") ? 3 : 1,
                            words[0].equals("digits") ? LISTED : DRAWN)));
  }

  @TestFactory
  Stream<DynamicTest> numbersAreWithinTheErrorAndTakeFewerCalls() throws IOException {
    return sample(cases().filter(words -> words[0].equals("sampled")))
        .map(words -> dynamicTest(words[2], () -> check(many, words, ERROR, 0.6, LISTED, DRAWN)));
  }

  /** False where each query takes long to start. */
  boolean runsAll() {
    return true;
  }

  private Stream<String[]> sample(Stream<String[]> cases) {
    return engine == Engine.POSTGRESQL ? cases : Sampling.of(cases.toList());
  }

  private Stream<String[]> cases() throws IOException {
    List<String> lines = Script.lines("estimates.txt", engine).toList();
    assertThat(lines).hasSizeGreaterThan(40);
    return lines.stream().map(line -> line.split(" ", 3));
  }

  private void check(
      TestDatabase database, String[] words, double error, double shareOfCalls, String... modes)
      throws SQLException {
    int keys = Integer.parseInt(words[1]);
    sales.forget();
    List<String> exact =
        Queries.described(database.connection(), words[2].replace("{}", "/*+ EXACT */"));
    int exactCalls = sales.calls();
    String sql = words[2].replace("{}", HINT.formatted(error));
    for (String mode : modes) {
      sales.forget();
      try (Connection connection = database.connect(mode)) {
        List<String> estimated = Queries.described(connection, sql);
        int calls = sales.calls();

        assertThat(Queries.report(connection).operator()).isEqualTo("estimate");
        assertThat(calls)
            .as("calls under " + mode)
            .isLessThanOrEqualTo((int) (shareOfCalls * exactCalls));
        assertThat(withoutSizes(estimated.get(0))).isEqualTo(withoutSizes(exact.get(0)));
        compare(exact.get(0), byKeys(estimated, keys), byKeys(exact, keys), error);
        assertThat(Queries.described(connection, sql))
            .as("asked again")
            .containsExactlyInAnyOrderElementsOf(estimated);
        assertThat(sales.calls()).isEqualTo(calls);
      }
    }
  }

  private static void compare(
      String header,
      Map<List<String>, List<String>> estimated,
      Map<List<String>, List<String>> exact,
      double error) {
    List<String> names =
        Stream.of(withoutSizes(header).split("/-?\\d+(, |$)"))
            .map(column -> column.toLowerCase(Locale.ROOT).split(" ", 2)[0])
            .toList();
    assertThat(estimated.keySet()).isEqualTo(exact.keySet());
    exact.forEach(
        (key, truths) -> {
          for (int column = key.size(); column < truths.size(); column++) {
            String shown = estimated.get(key).get(column);
            String truth = truths.get(column);
            String name = names.get(column);
            if (name.startsWith("x") || truth.equals("null")) {
              assertThat(shown).as("%s of %s", name, key).isEqualTo(truth);
            } else if (name.equals("low") || name.equals("high")) {
              double sign = name.equals("low") ? -1 : 1;
              assertThat(sign * Double.parseDouble(shown))
                  .as("%s of %s", name, key)
                  .isGreaterThanOrEqualTo(sign * Double.parseDouble(truth) - 1e-9)
                  .isGreaterThanOrEqualTo(
                      sign * Double.parseDouble(estimated.get(key).get(names.indexOf("n"))));
            } else {
              assertThat(Double.parseDouble(shown))
                  .as("%s of %s", name, key)
                  .isCloseTo(
                      Double.parseDouble(truth),
                      within(error * Math.abs(Double.parseDouble(truth))));
            }
          }
        });
  }

  private static Map<List<String>, List<String>> byKeys(List<String> described, int keys) {
    return described.stream()
        .skip(1)
        .map(row -> List.of(row.split("\\|", -1)))
        .collect(Collectors.toMap(cells -> cells.subList(0, keys), cells -> cells));
  }

  private static String withoutSizes(String header) {
    return header.replaceAll("\\(-?\\d+,-?\\d+\\)(?=, |$)", "");
  }
}
