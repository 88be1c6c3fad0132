package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.Winnow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.WithService;
import java.nio.file.Files;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions that return one of a list of texts. */
public class ChoicesIT extends WithService {
  private static final String CHOICES =
      "returns: text, choices: [billing, delivery], onBadRow: skip";
  private static final String BILLING = upTo(5) + " = 'billing'";

  /** Also a function for H2. */
  public static String topic(long id) {
    return List.of(
            "Billing.", "**billing**", "Delivery? No.</think>\nbilling", "DELIVERY", "not billing")
        .get((int) id - 1);
  }

  private static void assertChoicesAreApplied(Connection connection) throws Exception {
    assertThat(Queries.rows(connection, BILLING)).containsExactly("1", "2", "3");
    assertThat(Queries.rows(connection, "SHOW WINNOW FAILURES"))
        .containsExactly("f|5|its answer is none of its choices (it said: not billing).|skipped");
  }

  @Test
  void modelIsToldTheChoicesAndAnotherAnswerIsRetried() throws Exception {
    server.answer(request -> Reply.chat(topic(Long.parseLong(request.row()))));
    assertChoicesAreApplied(declare("kind: openai, model: m, question: Topic, " + CHOICES));

    assertThat(server.requests().get(0).body().at("/messages/0/content").asText())
        .contains("[\"billing\",\"delivery\"]");
    assertThat(server.count()).isEqualTo(4 + 3);
  }

  @Test
  void serviceHasChoices() throws Exception {
    server.answer(request -> Reply.result(topic(request.argument())));

    assertChoicesAreApplied(declare("kind: http, " + CHOICES));
  }

  @Test
  void databaseFunctionHasChoicesWithNoHintToo() throws Exception {
    database.with("CREATE ALIAS f FOR 'dev.winnow.it.ChoicesIT.topic'");

    assertChoicesAreApplied(
        connect(
            Files.writeString(
                folder.resolve("w.yaml"),
                "functions: {f: {kind: database, retryDelay: 0, " + CHOICES + "}}")));
  }

  @Test
  void javaFunctionHasChoices() throws Exception {
    FunctionOptions options =
        FunctionOptions.defaults().withChoices(List.of("billing", "delivery"));
    assertThatThrownBy(() -> Winnow.register("f", arguments -> "billing", options))
        .hasMessage("choices needs returns: text");

    try (CountedFunction f =
        new CountedFunction(
            "f",
            options.withReturns(ReturnType.TEXT),
            arguments -> topic((Long) arguments.get(0)))) {
      assertThat(database.rows(upTo(4) + " = 'delivery'")).containsExactly("4");
      assertThat(Queries.failure(database.connection(), BILLING).getMessage())
          .contains("none of its choices");
      assertThat(f.calls()).isEqualTo(5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"returns: text", "returns: text, choices: [Billing, other]"})
  void answerUnderOtherChoicesIsNotReused(String earlier) throws Exception {
    server.answer(request -> Reply.result("Billing."));
    String query = upTo(1) + " = 'billing'";

    assertThat(Queries.rows(declare("kind: http, " + earlier), query)).isEmpty();
    assertThat(Queries.rows(declare("kind: http, " + CHOICES), query)).hasSize(1);
  }
}
