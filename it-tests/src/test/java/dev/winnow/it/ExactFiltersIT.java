package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.OnNumbers;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact answers, and the rows that pay for them. */
class ExactFiltersIT extends OnNumbers {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "id < 100 AND f(id) AND id > 50",
        "f(id) AND id > 50 AND id < 100",
        "id > 50 AND (id < 100 AND f(id))",
        "id BETWEEN 51 AND 99 AND f(id) AND f(id)"
      })
  void onlyRowsThatPassTheCheapConditionsArePaidFor(String condition) throws SQLException {
    database.rows("SELECT id FROM t WHERE " + condition);

    assertThat(f.calls()).isEqualTo(49);
  }

  @Test
  void eachArgumentTupleIsPaidForOnceAndOnlyIfItMatters() throws SQLException {
    database.rows("SELECT id FROM t WHERE grp > 6 OR f(grp)");

    assertThat(f.calls()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"id < 0, 0", "id = 10, 1", "id = 5, 0"})
  void noRowsAndOneRowGiveTheExactAnswer(String cheap, int rows) throws SQLException {
    assertThat(database.rows(HINTED + " AND " + cheap)).hasSize(rows);
    assertThat(database.report().guarantee()).isEqualTo("exact");
  }

  @Test
  void exactUpdateAndDeleteChangeTheMatches() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      assertThat(statement.executeUpdate("UPDATE t SET grp = -1 WHERE id <= 100 AND f(id)"))
          .isEqualTo(matchesUpTo(100).size());
      statement.executeUpdate("DELETE FROM t WHERE id > 100 OR NOT f(id)");
    }

    assertThat(database.rows("SELECT id FROM t WHERE grp = -1"))
        .isEqualTo(matchesUpTo(100))
        .isEqualTo(database.rows("SELECT id FROM t"));
    assertThat(f.calls()).isEqualTo(100);
  }
}
