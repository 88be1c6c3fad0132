package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.WithService;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A classifier whose last argument lists its choices. The stand-in says the row back. */
class ChoicesInQueryIT extends WithService {
  private static final String CLASSIFIER =
      "kind: openai, model: m, returns: text, choices: argument";
  private static final String[] MESSAGES = {
    "CREATE TABLE messages (id INT, body VARCHAR(40), labels VARCHAR(40))",
    "INSERT INTO messages VALUES (1, 'Billing.', 'billing, other'), (2, '**delivery**',"
        + " 'delivery, other'), (3, 'BILLING', 'billing, other'), (4, NULL, NULL)"
  };

  @BeforeEach
  void fill() throws SQLException {
    database.with(MESSAGES);
    server.answer(request -> Reply.chat(request.row()));
  }

  private static String billing(String arguments) {
    return "SELECT id FROM messages WHERE f(" + arguments + ") = 'billing' ORDER BY id";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          H2         | 'billing, delivery'
          H2         | '["billing", "delivery"]'
          H2         | ARRAY['billing', 'delivery']
          H2         | JSON_ARRAY('billing', 'delivery')
          POSTGRESQL | ARRAY['billing', 'delivery']
          POSTGRESQL | '{billing,delivery}'::text[]
          POSTGRESQL | (SELECT jsonb_agg(label) FROM (VALUES ('billing'), ('delivery')) v (label))
          MARIADB    | JSON_ARRAY('billing', 'delivery')
          DUCKDB     | ['billing', 'delivery']
          SQLITE     | json_array('billing', 'delivery')
          """)
  void modelIsToldTheChoicesAndItsAnswerBecomesOne(Engine engine, String list) throws Exception {
    try (TestDatabase own = new TestDatabase(engine, "config=" + config(CLASSIFIER))) {
      assertThat(own.with(MESSAGES).rows(billing("body, " + list))).containsExactly("1", "3");
    }
    assertThat(server.requests())
        .allMatch(request -> request.instructions().contains("[\"billing\",\"delivery\"]"))
        .extracting(StandIn.Request::row)
        .containsExactlyInAnyOrder("Billing.", "**delivery**", "BILLING");
  }

  @Test
  void answerIsRememberedOnlyUnderItsOwnList() throws Exception {
    Connection connection = declare(CLASSIFIER);
    String query = billing("body, ?");
    Object array = new String[] {"Billing", "delivery"};

    assertThat(Queries.rows(connection, query, "billing, delivery")).containsExactly("1", "3");
    assertThat(Queries.rows(connection, query.replace("billing", "Billing"), array))
        .containsExactly("1", "3");
    assertThat(Queries.rows(connection, query, "billing, delivery")).containsExactly("1", "3");
    assertThat(server.count()).isEqualTo(6);
  }

  @Test
  void answerOfAFunctionWithoutChoicesIsNotReused() throws Exception {
    String query = billing("body, 'billing, delivery'");
    String asking = ", question: 'What is it about?'";
    server.answer(request -> Reply.chat("Billing."));

    assertThat(Queries.rows(declare("kind: openai, model: m, returns: text" + asking), query))
        .isEmpty();
    assertThat(Queries.rows(declare(CLASSIFIER + asking), query)).containsExactly("1", "2", "3");
  }

  @Test
  void otherAnswerIsRetriedAndIsThenABadRow() throws Exception {
    Connection connection = declare(CLASSIFIER + ", onBadRow: skip");

    assertThat(Queries.rows(connection, billing("body, 'billing, other'")))
        .containsExactly("1", "3");
    assertThat(badRows(connection))
        .singleElement()
        .matches(row -> row.cause().contains("none of its choices"));
    assertThat(server.count()).isEqualTo(2 + 3);
  }

  @Test
  void questionMayComeFirstAndSeveralColumnsAfterIt() throws Exception {
    server.answer(request -> Reply.chat("billing"));
    Queries.rows(declare(CLASSIFIER), billing("'Which team?', id, body, 'billing, other'"));

    assertThat(server.requests())
        .allMatch(request -> request.instructions().endsWith("Question: Which team?"))
        .extracting(StandIn.Request::row)
        .contains("[1,\"Billing.\"]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'Hello, a bill', 'billing, other'",
        "'Hello, a bill', ARRAY['billing', 'other']",
        "CAST('Hello, a bill' AS VARCHAR), 'billing, ' || 'other'"
      })
  void constantTextWithACommaIsNotTakenForTheChoices(String arguments) throws Exception {
    server.answer(request -> Reply.chat("billing"));

    assertThat(Queries.rows(declare(CLASSIFIER), billing(arguments))).hasSize(4);
    assertThat(server.requests()).extracting(StandIn.Request::row).containsExactly("Hello, a bill");
  }

  @Test
  void onlyRowsWithTheSameListShareARequest() throws Exception {
    server.answer(
        request -> {
          List<Map<String, JsonNode>> answers = new ArrayList<>();
          for (JsonNode item : StandIn.parse(request.row())) {
            answers.add(Map.of("id", item.get("id"), "answer", item.get("data")));
          }
          return Reply.chat(Reply.json(Map.of("answers", answers)).body());
        });

    assertThat(Queries.rows(declare(CLASSIFIER + ", batchSize: 10"), billing("body, labels")))
        .containsExactly("1", "3");
    assertThat(server.requests())
        .allMatch(
            request ->
                request.row().contains("delivery") == request.instructions().contains("delivery"));
  }

  /** {@code EXPLAIN} calls nothing, so the mistake is found before any function could be called. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          body                              | needs more arguments, as in f(body, 'billing
          body, ''                          | the list is empty
          body, ARRAY[]                     | the list is empty
          body, NULL                        | the list is NULL
          body, 'billing'                   | there is only one
          body, 'billing, Billing'          | choice 2 repeats
          body, ARRAY['billing', NULL]      | choice 2 is NULL
          'billing, other', body            | The choices come last
          ARRAY['billing', 'other'], body   | The choices come last
          'Which team?', 'billing, x', body | The choices come last
          body, 'billing', 'other'          | one text and one list of choices
          id, body, 'billing, other'        | the question comes first
          """)
  void mistakeIsRefusedWhileTheStatementIsPlanned(String arguments, String advice)
      throws Exception {
    Connection connection = declare(CLASSIFIER);

    assertThat(Queries.failure(connection, "EXPLAIN " + billing(arguments)).getMessage())
        .contains(advice);
    assertThat(Queries.failure(connection, billing(arguments)).getMessage()).contains(advice);
    assertThat(server.count()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"'''planted, Planted''', choice 2 repeats", "NULL, the list is NULL"})
  void badListInAColumnIsNeitherSentNorSkippedNorShown(String list, String reason)
      throws Exception {
    database.with("UPDATE messages SET labels = " + list + " WHERE id = 2");
    Connection connection = declare(CLASSIFIER + ", onBadRow: skip");

    assertThat(Queries.failure(connection, billing("body, labels")).getMessage())
        .contains(reason)
        .doesNotContainIgnoringCase("planted");
    assertThat(server.requests()).noneMatch(request -> request.row().contains("delivery"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f(body, 'billing, delivery') = 'other'",
        "f(body, 'billing, delivery') = 'Billing'",
        "f(body, ARRAY['billing', 'delivery']) IN ('other', 'spam')",
        "f('Which team?', body, '[\"billing\", \"delivery\"]') LIKE 'x%'"
      })
  void conditionThatNoChoiceCanMeetIsWarnedOfAndCostsNothing(String condition) throws Exception {
    Connection connection = declare(CLASSIFIER);
    String query = "SELECT id FROM messages WHERE " + condition;

    assertThat(Queries.warning(connection, query))
        .contains("No choice of f", "They are: billing, delivery.");
    assertThat(Queries.rows(connection, query)).isEmpty();
    assertThat(server.count()).isZero();
  }

  @Test
  void boundListIsTriedAnewForEachExecution() throws Exception {
    try (PreparedStatement statement = declare(CLASSIFIER).prepareStatement(billing("body, ?"))) {
      statement.setString(1, "delivery, other");
      assertThat(statement.executeQuery().next()).isFalse();
      assertThat(statement.getWarnings().getMessage()).contains("They are: delivery, other.");
      assertThat(server.count()).isZero();

      statement.setString(1, "billing, delivery");
      assertThat(statement.executeQuery().next()).isTrue();
      assertThat((Throwable) statement.getWarnings()).isNull();
      assertThat(server.count()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          f(body, 'delivery, other') = 'billing' OR f(body, 'billing, delivery') = 'billing' | 1 3
          f(body, 'billing, delivery') <> 'other'                                            | 1 2 3
          NOT f(body, 'billing, delivery') = 'other'                                         | 1 2 3
          COALESCE(f(body, 'billing, delivery'), 'none') = 'none'                            | 4
          f(body, CONCAT('other, ', 'billing, delivery')) = 'delivery'                       | 2
          """)
  void conditionThatAnAnswerCanMeetIsStillPaidFor(String condition, String ids) throws Exception {
    List<String> rows =
        Queries.rows(
            declare(CLASSIFIER), "SELECT id FROM messages WHERE " + condition + " ORDER BY id");

    assertThat(String.join(" ", rows)).isEqualTo(ids);
    assertThat(server.count()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f(body, 'billing, delivery') IN ('Billing', 'delivery')",
        "f(body, labels) = 'Billing'"
      })
  void nearMissIsToldToFollowTheList(String condition) throws Exception {
    assertThat(Queries.warning(declare(CLASSIFIER), "SELECT id FROM messages WHERE " + condition))
        .contains("only in letter case", "Write it as in its choices.")
        .doesNotContain("Declare");
  }

  @Test
  void otherKindsMustListTheirChoices() {
    assertThatThrownBy(() -> declare("kind: http, returns: text, choices: argument"))
        .hasMessageContaining("choices: argument needs kind: openai");
  }
}
