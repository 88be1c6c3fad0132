package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.OverManySeeds;
import java.sql.SQLException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several predicates keep the promise, and cost less than calling them as written. */
@Tag("full")
class SeveralPredicatesIT extends OverManySeeds {
  @ParameterizedTest
  @ValueSource(strings = {", group=grp", ", group=grp, strategy=sampled"})
  void twoPredicates(String options) throws SQLException {
    try (CountedFunction dear = priced("dear", 10, id -> coin(id, 0.7));
        CountedFunction cheap = priced("cheap", 1, id -> id / 10 % 3 == 0);
        CountedFunction both =
            priced("both_in_order", 10 + 0.7, id -> coin(id, 0.7) && id / 10 % 3 == 0)) {
      double ordered = meanCost(options, "id FROM t WHERE dear(id) AND cheap(id)", dear, cheap);

      // In the written order an input costs 10, and 1 more in seven cases out of ten.
      assertThat(ordered)
          .isLessThan(0.6 * meanCost(options, "id FROM t WHERE both_in_order(id)", both));
    }
  }

  @Test
  void sampledStrategyAssumesAPredicateThatNearlyAlwaysHolds() throws SQLException {
    try (CountedFunction usual = priced("usual", 1, id -> coin(id, 0.99));
        CountedFunction half = priced("half", 1, id -> id / 10 % 2 == 0)) {
      meanCost(
          ", strategy=sampled, group=one, sample=0.1",
          "id FROM (SELECT id, 1 AS one FROM t) WHERE usual(id) AND half(id)",
          usual,
          half);

      assertThat(usual.calls()).as("only its sample").isEqualTo(ROWS / 10);
      assertThat(database.report().uncheckedRows()).isGreaterThan(ROWS / 4);
    }
  }
}
