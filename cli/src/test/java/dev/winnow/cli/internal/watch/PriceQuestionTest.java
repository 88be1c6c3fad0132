package dev.winnow.cli.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.FunctionOptions;
import dev.winnow.Winnow;
import dev.winnow.jdbc.internal.engine.Engine;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the real engine, with a function that costs 0.01 a call. */
class PriceQuestionTest {
  private final AtomicInteger calls = new AtomicInteger();
  private final List<String> questions = new ArrayList<>();

  @AfterEach
  void unregister() {
    Winnow.unregister("dear");
  }

  private void run(String sql, OptionalDouble limit, String answer) throws SQLException {
    Winnow.register(
        "dear",
        arguments -> calls.incrementAndGet() > 0 && (Long) arguments.get(0) % 7 == 0,
        FunctionOptions.defaults().withCostPerCall(0.01));
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:h2:mem:");
        Statement statement = connection.createStatement()) {
      connection
          .unwrap(Engine.class)
          .setAttendant(
              new PriceQuestion(
                  limit,
                  (question, isStopped) -> {
                    questions.add(question);
                    return answer;
                  },
                  notice -> {}));
      statement.execute(sql);
    }
  }

  private static String upTo(int rows) {
    return "SELECT x, dear(x) FROM SYSTEM_RANGE(1, " + rows + ") r (x)";
  }

  @Test
  void statementUnderTheLimitIsNotAskedAbout() throws SQLException {
    run(upTo(99), OptionalDouble.of(1), "n");

    assertThat(questions).isEmpty();
    assertThat(calls).hasValue(99);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n", "", "yes, but"})
  void anythingButYesStopsBeforeTheFirstCall(String answer) {
    assertThatThrownBy(() -> run(upTo(5000), OptionalDouble.of(1), answer))
        .hasMessageContaining("declined");

    assertThat(questions).singleElement().asString().contains("5,000 calls of dear", "about 50.00");
    assertThat(calls).hasValue(0);
  }

  @Test
  void oneYesCoversTheStatement() throws SQLException {
    run(upTo(5000), OptionalDouble.of(1), " Y");

    assertThat(questions).hasSize(1);
    assertThat(calls).hasValue(5000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT /*+ APPROX(recall=0.9) */ x FROM %s WHERE dear(x)",
        "SELECT /*+ APPROX(error=0.05) */ COUNT(*) FROM %s WHERE dear(x)",
        "SELECT /*+ APPROX(accuracy=0.95) */ x, dear(x) FROM %s",
        "SELECT x FROM %s WHERE dear(x) ORDER BY x LIMIT 50",
        "EXPLAIN ESTIMATE SELECT x FROM %s WHERE dear(x)"
      })
  void noKindOfStatementPassesTheLimitUnasked(String sql) {
    assertThatThrownBy(
            () -> run(sql.formatted("SYSTEM_RANGE(1, 9000) r (x)"), OptionalDouble.of(1), "n"))
        .hasMessageContaining("declined");

    assertThat(calls.get()).isLessThanOrEqualTo(100);
  }

  @Test
  void withNoPersonNothingIsAsked() throws SQLException {
    run(upTo(500), OptionalDouble.empty(), "n");

    assertThat(calls).hasValue(500);
  }
}
