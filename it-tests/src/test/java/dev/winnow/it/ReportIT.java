package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a statement tells of its run. */
class ReportIT extends OnNumbers {
  @Test
  void reportAndWarningTellWhatHappened() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      int rows = Queries.rows(statement.executeQuery(HINTED)).size();
      assertThat(statement.getWarnings().getMessage()).contains("precision is at least 0.8");
      assertThat((Throwable) statement.getWarnings().getNextWarning()).isNull();

      ResultSet report = statement.executeQuery("show winnow report;");
      assertThat(report.next()).isTrue();
      assertThat(Queries.columns(report.getMetaData()).replaceAll(" [A-Z]\\S+\\)", ""))
          .startsWith(
              "strategy, guarantee, precision_target, recall_target, rho, candidate_rows,"
                  + " distinct_inputs, calls, reused_answers, matched_rows, unchecked_rows, cost,"
                  + " elapsed_ms, seed");
      assertThat(
              List.of(
                  report.getString("strategy"),
                  report.getInt("calls"),
                  report.getInt("matched_rows"),
                  report.getInt("candidate_rows")))
          .containsExactly("audited", f.calls(), rows, ROWS);
      int byPurpose = 0;
      for (String purpose :
          List.of("pilot", "band", "precision_audit", "recall_audit", "settling")) {
        byPurpose += report.getInt(purpose + "_calls");
      }
      assertThat(byPurpose).isEqualTo(f.calls());
      assertThat(report.getInt("recall_audit_calls")).isPositive();
      assertThat(report.next()).isFalse();

      statement.executeQuery("SELECT id FROM t WHERE id < 9 AND f(id)");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }
}
