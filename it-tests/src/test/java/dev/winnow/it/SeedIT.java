package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.OnNumbers;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A seed fixes the rows and the calls. */
class SeedIT extends OnNumbers {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "recall=0.8",
        "recall=0.8, group=grp",
        "recall=0.8, strategy=sampled, replan=1",
        "budget=300"
      })
  void oneSeedGivesOneResultAtAnyConcurrency(String options) throws SQLException {
    Set<List<String>> results = new HashSet<>();
    for (int concurrency : new int[] {1, 7, 32}) {
      try (CountedFunction g =
          new CountedFunction(
              "g",
              FunctionOptions.defaults().withConcurrency(concurrency),
              arguments -> CountedFunction.byGroup((Long) arguments.get(0)))) {
        database.rows("SELECT id FROM t WHERE id < 50 AND g(id)");
        List<String> rows =
            new ArrayList<>(
                database.rows(
                    "SELECT /*+ APPROX(precision=0.8, seed=3, "
                        + options
                        + ") */ id FROM t WHERE g(id)"));
        rows.add("calls " + g.calls());
        results.add(rows);
      }
    }

    assertThat(results).hasSize(1);
  }
}
