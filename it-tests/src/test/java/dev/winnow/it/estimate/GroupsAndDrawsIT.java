package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Groups are the database's own, and a large table stays in it. */
class GroupsAndDrawsIT {
  @AutoClose private final CountedFunction f = CountedFunction.of("f", Sales::isHit);

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE", "H2"})
  void spellingsThatTheCollationHoldsEqualAreOneGroup(Engine engine) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(300)) {
      database.with(
          "CREATE TABLE c (id INT, tag " + database.caselessText() + ")",
          "INSERT INTO c SELECT id, CASE id % 5 WHEN 0 THEN 'abc' WHEN 1 THEN 'ABC' WHEN 2 THEN"
              + " 'Abc' WHEN 3 THEN 'xy' ELSE 'XY' END FROM t");
      String sql = "SELECT /*+ %s */ COUNT(*) FROM c WHERE f(id) GROUP BY tag HAVING COUNT(*) > 0";
      List<String> exact = database.rows(sql.formatted("EXACT"));

      for (String mode : List.of("maxInputs=1000", "maxInputs=10")) {
        f.reset();
        try (Connection connection = database.connect(mode)) {
          assertThat(Queries.rows(connection, sql.formatted("APPROX(error=0.001)")))
              .hasSize(2)
              .containsExactlyInAnyOrderElementsOf(exact);
        }
      }
    }
  }

  @Test
  void tableBeyondMaxInputsIsDrawnFromAndNotListed() throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.DUCKDB, "maxInputs=1000").withNumbers(400_000)) {
      double truth = (double) LongStream.rangeClosed(1, 400_000).filter(Sales::isHit).count();

      assertThat(
              Double.parseDouble(
                  database
                      .rows(
                          "SELECT /*+ APPROX(error=0.15, rho=0.99999) */ COUNT(*) FROM t WHERE"
                              + " f(id)")
                      .get(0)))
          .isCloseTo(truth, within(0.15 * truth));
      assertThat(database.report().distinctInputs()).isLessThan(100_000);
      assertThat(f.calls()).isLessThan(3000);
    }
  }

  @Test
  void largeTableOfFewInputsIsListed() throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.DUCKDB).withNumbers(400_000)) {
      assertThat(
              database.rows("SELECT /*+ APPROX(error=0.001) */ COUNT(*) FROM t WHERE f(id % 40)"))
          .containsExactly("" + 10_000 * LongStream.range(0, 40).filter(Sales::isHit).count());
      assertThat(database.report().guarantee()).isEqualTo("exact");
    }
  }

  @Test
  void countNearZeroOverALargeTableAsksForAMargin() throws Exception {
    try (TestDatabase database =
            new TestDatabase(Engine.DUCKDB, "maxInputs=1000").withNumbers(400_000);
        CountedFunction never = CountedFunction.of("never", id -> false)) {
      String sql = "SELECT /*+ APPROX(error=0.1%s) */ COUNT(*) FROM t WHERE never(id)";

      assertThat(Queries.failure(database.connection(), sql.formatted("")).getMessage())
          .contains("Add a margin");
      assertThat(never.calls()).isLessThan(20_000);
      assertThat(Long.parseLong(database.rows(sql.formatted(", margin=1000")).get(0)))
          .isLessThanOrEqualTo(1000);
    }
  }
}
