package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Winnow;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.WithService;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Estimates over functions that a YAML file declares. */
class DeclaredEstimatesIT extends WithService {
  private static final String MEAN =
      "SELECT /*+ APPROX(error=0.1) */ grp % 2, AVG(f(id)), winnow_low(AVG(f(id))) FROM t GROUP BY"
          + " grp % 2 ORDER BY 1";

  @BeforeEach
  void fill() throws SQLException {
    database.withNumbers(3000);
    server.answer(request -> StandIn.Reply.result(1 + request.argument() % 5));
  }

  @Test
  void storeRepeatsTheNumbersForNoCall() throws Exception {
    Connection connection =
        connect(
            config(
                "kind: http, returns: integer, range: [1, 5]",
                "store: jdbc:h2:" + folder.resolve("answers")));
    List<String> rows = Queries.rows(connection, MEAN);
    int calls = server.count();
    Winnow.forget("f");

    assertThat(Queries.rows(connection, MEAN)).hasSize(2).isEqualTo(rows);
    assertThat(server.count()).isEqualTo(calls).isLessThan(1000);
  }

  @Test
  void answerOutsideItsRangeIsABadRow() throws Exception {
    assertThat(
            Queries.failure(
                    declare("kind: http, returns: integer, range: [1, 4], retries: 0"), MEAN)
                .getMessage())
        .contains("its answer 5 is outside its range [1, 4]");
  }

  @Test
  void rangeThatIsAddedKeepsTheAnswersAndChecksThem() throws Exception {
    Queries.rows(declare("kind: http, returns: integer"), "SELECT f(id) FROM t WHERE id <= 20");

    assertThat(
            Queries.failure(declare("kind: http, returns: integer, range: [1, 4]"), MEAN)
                .getMessage())
        .contains("A remembered answer of f, 5, is outside its range", "WINNOW FORGET");
    assertThat(server.count()).isEqualTo(20);
  }

  @Test
  void modelNeverAnswersNullSoItsGroupsNeedNoMargin() throws Exception {
    server.answer(
        request ->
            StandIn.Reply.chat(
                request.row().endsWith("1") || request.row().endsWith("2") ? "late" : "fine"));
    Connection connection = declare("kind: openai, model: m, returns: text, choices: [late, fine]");
    String topic = "f('Which is it?', CASE WHEN id > 7 THEN 'order ' || id END)";

    assertThat(
            Queries.rows(
                connection,
                "SELECT /*+ APPROX(error=0.3) */ " + topic + ", COUNT(*) FROM t GROUP BY " + topic))
        .hasSize(3)
        .contains("null|7");
    assertThat(server.count()).isLessThan(600);
  }
}
