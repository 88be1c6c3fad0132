package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.OverManySeeds;
import java.sql.SQLException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A join keeps the promise in rows, and costs less than ignoring its fan-out. */
@Tag("full")
class WeightedJoinsIT extends OverManySeeds {
  @ParameterizedTest
  @ValueSource(strings = {", group=t.grp", ", group=t.grp, strategy=sampled, sample=0.1"})
  void joinWithSkewedFanOut(String options) throws SQLException {
    database.with(
        "CREATE TABLE orders AS SELECT id AS buyer FROM t JOIN SYSTEM_RANGE(1, 40) ON \"X\" = 1 OR"
            + " id % 19 = 0",
        "CREATE INDEX ON orders (buyer)");
    try (CountedFunction g = priced("g", 1, id -> coin(id, 0.4))) {
      double weighted =
          meanCost(options, "t.id FROM t JOIN orders ON buyer = t.id WHERE g(t.id)", g);
      assertThat(database.report().candidateRows()).isEqualTo(ROWS + 210 * 39);

      assertThat(weighted).isLessThan(meanCost(options, "t.id FROM t WHERE g(t.id)", g));
    }
  }
}
