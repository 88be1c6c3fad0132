package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is known before a run may be all of one kind. It must save calls, and not mislead. */
class KnownAnswersIT {
  private static final int ROWS = 10_000;
  private static final String QUERY =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9%s) */ id FROM t WHERE %s";

  /** The matches are one range of ids, which a few hundred calls find and prove. */
  private static final int FEW = ROWS / 10;

  @AutoClose private final TestDatabase database = new TestDatabase(Engine.H2);
  @AutoClose private final CountedFunction f = CountedFunction.of("f", id -> id > 7000);

  @BeforeEach
  void fill() throws SQLException {
    database.withNumbers(ROWS);
  }

  @ParameterizedTest
  @CsvSource({"'', id <= 100", "'', grp = 0", "', score=id', grp < 5"})
  void rowsThatAColumnDecidesDoNotMislead(String options, String vip) throws SQLException {
    database.rows(QUERY.formatted(options, vip + " OR f(id)"));

    assertThat(f.calls()).isLessThan(FEW);
  }

  @ParameterizedTest
  @CsvSource({"'', id > 9900", "'', id > 8000", "'', id < 500", "', score=id', id > 8000"})
  void oneSidedAnswersDoNotMislead(String options, String slice) throws SQLException {
    database.rows("SELECT id FROM t WHERE f(id) AND " + slice);
    database.rows(QUERY.formatted(options, "f(id)"));

    assertThat(database.report().calls()).isLessThan(FEW);
  }

  @Test
  void estimatePaysForItsOwnPilotAndOnlyOnce() throws SQLException {
    String estimate = "EXPLAIN ESTIMATE " + QUERY.formatted("", "grp = 0 OR f(id)");
    database.rows(estimate);
    assertThat(f.calls()).isEqualTo(ROWS * 3 / 100);

    database.rows(estimate);
    assertThat(f.calls()).isEqualTo(ROWS * 3 / 100);
  }

  @Test
  void limitTakesTheRowsThatNeedNoCallFirst() throws SQLException {
    assertThat(database.rows(QUERY.formatted("", "id <= 100 OR f(id) LIMIT 50"))).hasSize(50);
    assertThat(f.calls()).isZero();
  }

  @Test
  void limitThatCannotEndTheCallsIsPointedOut() throws SQLException {
    database.rows(QUERY.formatted("", "f(id) ORDER BY id FETCH FIRST 5 ROWS WITH TIES"));

    assertThat(database.report().notes()).singleElement().asString().contains("whole block");
  }
}
