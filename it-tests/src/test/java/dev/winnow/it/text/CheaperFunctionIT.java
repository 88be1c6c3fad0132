package dev.winnow.it.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.FunctionOptions;
import dev.winnow.FunctionUse;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.WithService;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheaperFunctionIT extends WithService {
  private static final int ROWS = 3000;
  private static final String QUERY =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9, score=cheap('It''s (dear)?', id)) */ id FROM t"
          + " WHERE dear(id)";

  @AutoClose
  final CountedFunction dear =
      new CountedFunction(
          "dear",
          FunctionOptions.defaults().withCostPerCall(1),
          arguments -> matches((Long) arguments.get(0)));

  private static boolean matches(long id) {
    return new SplittableRandom(id).nextInt(3) == 0;
  }

  private static CountedFunction cheap(ReturnType type, double price, LongFunction<Object> answer) {
    return new CountedFunction(
        "cheap",
        FunctionOptions.defaults().withReturns(type).withCostPerCall(price),
        arguments -> answer.apply((Long) arguments.get(1)));
  }

  @BeforeEach
  void fill() throws SQLException {
    database.withNumbers(ROWS);
  }

  /** The number is low for a match, so its order cannot be taken on trust. */
  @ParameterizedTest
  @EnumSource
  void answerOfAnyTypeRanksTheRowsAndEachFunctionIsReported(ReturnType type) throws Exception {
    try (CountedFunction cheap =
        cheap(
            type,
            0.01,
            id ->
                switch (type) {
                  case BOOLEAN -> matches(id);
                  case INTEGER -> matches(id) ? 1L : 5L;
                  case DOUBLE -> (matches(id) ? 0 : 1) + id / 1e4;
                  case TEXT -> matches(id) ? "yes" : "no";
                })) {
      database.rows(QUERY);

      assertThat(dear.calls()).isLessThan(ROWS / 5);
      assertThat(cheap.arguments()).hasSize(ROWS).contains(List.of("It's (dear)?", 7L));
      assertThat(database.report().functions())
          .containsExactly(
              new FunctionUse("cheap", ROWS, 30),
              new FunctionUse("dear", dear.calls(), dear.calls()));
      assertThat(Tickets.reported(database.connection(), "functions"))
          .startsWith("cheap: 3000 calls, cost 30; dear: ");
    }
  }

  @Test
  void oneThatSaysNothingIsOnlyTried() throws Exception {
    try (CountedFunction cheap =
        cheap(ReturnType.BOOLEAN, 0.1, id -> new SplittableRandom(-id).nextBoolean())) {
      database.rows(QUERY);

      assertThat(0.1 * cheap.calls()).isPositive().isLessThan(0.05 * dear.calls());
      assertThat(database.report().notes().toString())
          .contains("not ranked by cheap", "told too little");
    }
  }

  @Test
  void oneThatCostsMoreThanItCouldSaveIsNeverCalled() throws Exception {
    try (CountedFunction cheap = cheap(ReturnType.BOOLEAN, 2, CheaperFunctionIT::matches)) {
      database.rows(QUERY);

      assertThat(cheap.calls()).isZero();
      assertThat(database.report().notes().toString()).contains("more than they could save");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "accuracy=0.9, %s) */ dear(id) FROM t",
        "error=0.02, %s) */ count(*) FROM t WHERE dear(id)",
        "precision=0.9, recall=0.9, per=half, %s) */ id FROM t WHERE dear(id)"
      })
  void otherPromisesUseItAndItMayReadAColumnThatTheyDoNot(String rest) throws Exception {
    database.with(
        "ALTER TABLE t ADD twice INTEGER",
        "ALTER TABLE t ADD half INTEGER",
        "UPDATE t SET twice = 2 * id, half = MOD(id, 2)");
    try (CountedFunction cheap = cheap(ReturnType.BOOLEAN, 0, twice -> matches(twice / 2))) {
      database.rows("SELECT /*+ APPROX(" + rest.formatted("score=cheap(1, twice)"));

      assertThat(cheap.calls()).isEqualTo(ROWS);
      assertThat(dear.calls()).isLessThan(ROWS / 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          score=der(id) | Did you mean "dear"?
          score=dear(id + 1) | takes columns and constants
          score=dear(di) | is not a column
          score=dear(id), group=grp | each say how to rank
          score=dear(id), strategy=sampled | only with the audited strategy
          """)
  void mistakeIsRefusedBeforeAnyCall(String options, String advice) {
    assertThat(
            Queries.failure(
                    database.connection(),
                    "SELECT /*+ APPROX(precision=0.9, " + options + ") */ id FROM t WHERE dear(id)")
                .getMessage())
        .contains(advice);
    assertThat(dear.calls()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Yes | [{'token': 'Yes', 'top_logprobs': [{'token': 'Yes', 'logprob': -0.693147}, {'token': ' yes', 'logprob': -2.302585}, {'token': 'No', 'logprob': -1.609438}]}] | 0.75
          **No** | [{'token': '**'}, {'token': 'No', 'logprob': -0.105361}] | 0.1
          <think>yes</think>No | [{'token': 'no', 'logprob': -9}, {'token': '</think>'}, {'token': 'No', 'logprob': 0}] | 0
          Yes | null | 1
          """)
  void probabilityComesFromTheVerdictsLogProbabilities(String content, String tokens, double chance)
      throws Exception {
    server.answer(
        request ->
            Reply.quoted(
                200,
                "{'choices': [{'message': {'content': '%s'}, 'logprobs': {'content': %s}}]}"
                    .formatted(content, tokens)));

    assertThat(
            Double.valueOf(
                Queries.rows(
                        declare("kind: openai, model: m, returns: probability"),
                        "SELECT f('Is it?', 'a text')")
                    .get(0)))
        .isCloseTo(chance, within(1e-5));
    assertThat(server.requests().get(0).body().path("logprobs").asBoolean()).isTrue();
    assertThat(server.requests().get(0).instructions()).contains("yes or no");
  }

  @Test
  void serverThatRefusesLogProbabilitiesStillAnswers() throws Exception {
    server.answer(
        request ->
            request.body().has("logprobs")
                ? Reply.error(400, "INVALID_ARGUMENT", "Logprobs is not enabled for this model")
                : Reply.chat("No."));

    assertThat(
            Queries.rows(
                declare("kind: openai, model: m, returns: probability"),
                "SELECT f('Is it?', 'a text')"))
        .containsExactly("0.0");
  }
}
