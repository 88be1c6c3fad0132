package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Provider;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.WithService;
import java.sql.Connection;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that is declared by its url, name and key alone, on servers with habits of their own. */
class ProvidersIT extends WithService {
  private static final String MODEL = "kind: openai, model: m, apiKey: k";

  private static String multiplesUpTo(int last) {
    return upTo(last).replace("f(", "f('A multiple of 3?', ");
  }

  private void imitate(Provider provider) {
    server.answer(request -> provider.reply(request, new Provider.Bill()));
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, 0",
    "OPENAI_REASONING, 2",
    "OPENAI_REASONING_STRICT, 2",
    "ANTHROPIC, 1",
    "MISTRAL, 2",
    "OLLAMA, 0",
    "GEMINI, 1",
    "VLLM, 2",
    "LONG_THINKER, 2",
    "CHATTY, 1",
    "NEVER_SAYS_LENGTH, 1",
    "NO_USAGE, 0"
  })
  void eachHabitCostsOneRequestAndNoRetry(Provider provider, int habits) throws Exception {
    imitate(provider);
    Connection connection = declare(MODEL + ", concurrency: 1, retries: 0");

    assertThat(Queries.rows(connection, multiplesUpTo(3))).containsExactly("3");
    assertThat(Queries.rows(connection, multiplesUpTo(9))).containsExactly("3", "6", "9");
    assertThat(server.count()).isEqualTo(9 + habits);
  }

  @Test
  void workersThatMeetAHabitTogetherAdaptOnce() throws Exception {
    Phaser together = new Phaser(8);
    server.answer(
        request -> {
          if (request.number() < 16) {
            together.arriveAndAwaitAdvance();
          }
          return Provider.MISTRAL.reply(request, new Provider.Bill());
        });

    assertThat(Queries.rows(declare(MODEL + ", retries: 0"), multiplesUpTo(30))).hasSize(10);
    assertThat(server.requests().subList(16, server.count()))
        .hasSize(30)
        .allMatch(request -> request.body().path("max_tokens").asInt() == 16 + 2048);
  }

  @Test
  void serverThatIgnoresTheCapGetsTheOlderField() throws Exception {
    imitate(Provider.OLLAMA);
    Queries.rows(declare(MODEL + ", concurrency: 1"), multiplesUpTo(2));

    assertThat(server.requests().get(1).body().path("max_tokens").asInt()).isGreaterThan(300);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ANTHROPIC | temperature | 0 | Check temperature under its parameters",
        "MISTRAL | max_completion_tokens | 500 | Check max_completion_tokens under its parameters",
        "GEMINI | max_tokens | 20 | cut off by the token cap"
      })
  void usersParameterIsLeftAlone(Provider provider, String field, int value, String advice)
      throws Exception {
    imitate(provider);
    Connection connection = declare(MODEL + ", parameters: {%s: %d}".formatted(field, value));

    assertThat(Queries.failure(connection, multiplesUpTo(1)).getMessage()).contains(advice);
    assertThat(server.requests())
        .allMatch(request -> request.body().path(field).asInt(-1) == value);
  }

  @Test
  void parameterCanBeTakenOut() throws Exception {
    imitate(Provider.PLAIN);
    Queries.rows(
        declare(MODEL + ", parameters: {temperature: null, max_completion_tokens: null}"),
        multiplesUpTo(1));

    assertThat(server.requests().get(0).body().fieldNames())
        .toIterable()
        .containsExactly("model", "messages");
  }

  @Test
  void rowThatTheServerQuotesChangesNoRequest() throws Exception {
    server.answer(request -> Reply.error(400, null, "Cannot judge: " + request.row()));
    Connection connection = declare(MODEL + ", onBadRow: skip");

    assertThat(
            Queries.rows(
                connection,
                "SELECT 1 FROM (VALUES 'temperature high, api key lost') v (b) WHERE f('Q?', b)"))
        .isEmpty();
    assertThat(server.count()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "429 |"
            + " [{'error':{'code':429,'status':'RESOURCE_EXHAUSTED','details':[{'retryDelay':'0.001s'}]}}]",
        "200 | {'error':{'code':429,'message':'Provider returned error'}}",
        "200 |"
            + " {'choices':[{'finish_reason':'error','message':{'content':'yes'},'error':{'code':502}}]}",
        "529 | {'type':'error','error':{'type':'overloaded_error'}}"
      })
  void passingErrorInAnyShapeIsOutlasted(int status, String body) throws Exception {
    server.answer(request -> request.number() < 5 ? Reply.quoted(status, body) : Reply.chat("no"));

    assertThat(Queries.rows(declare(MODEL), multiplesUpTo(1))).isEmpty();
    assertThat(server.count()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "400 | {'error':{'code':'content_filter','message':'The prompt was filtered'}} |"
            + " content_filter: The prompt was filtered",
        "400 | {'error':{'code':'context_length_exceeded','param':'messages'}} | SUBSTRING",
        "400 | {'object':'error','message':'The maximum context length is 4096 tokens'} | is 4096"
            + " tokens",
        "400 | {'error':{'code':400,'type':'exceed_context_size_error'}} |"
            + " exceed_context_size_error",
        "500 | {'error':{'code':500,'type':'exceed_context_size_error'}} |"
            + " exceed_context_size_error",
        "400 | {'error':{'message':'Content Exists Risk'}} | Content Exists Risk",
        "403 | {'error':{'code':403,'message':'m requires moderation. Your input was flagged'}} |"
            + " status 403",
        "200 | {'error':{'code':400,'message':'Provider returned error','metadata':{'raw':'prompt"
            + " is too long'}}} | too long",
        "429 | {'error':{'code':'rate_limit_exceeded','message':'Request too large for m'}} | too"
            + " large",
        "413 | <html>Too large</html> | status 413"
      })
  void errorOfTheRowsOwnIsSkippedAfterOneRequest(int status, String body, String cause)
      throws Exception {
    server.answer(
        request -> request.row().equals("2") ? Reply.quoted(status, body) : Reply.chat("yes"));
    Connection connection = declare(MODEL + ", onBadRow: skip");

    assertThat(Queries.rows(connection, multiplesUpTo(3))).containsExactly("1", "3");
    assertThat(badRows(connection))
        .singleElement()
        .satisfies(row -> assertThat(row.cause()).contains(cause));
    assertThat(server.count()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "400 | [{'error':{'code':400,'status':'INVALID_ARGUMENT','message':'API key not valid'}}] |"
            + " Check its key | 1",
        "403 | {'error':{'message':'Country not supported'}} | Check its key | 1",
        "400 | {'error':{'message':'Your credit balance is too low'}} | billing | 1",
        "402 | {'error':{'code':402,'message':'Add more'}} | billing | 1",
        "200 | {'error':{'code':402,'message':'Add more'}} | billing | 1",
        "400 | {'error':{'code':400,'message':'m is not a valid model ID'}} | its model | 1",
        "400 | {'object':'error','type':'invalid_model','message':'Invalid model: m'} | its model |"
            + " 1",
        "404 | {'error':{'message':'try pulling it first'}} | its model | 1",
        "400 | {'error':{'code':'unsupported_value','param':'messages[0].role'}} | its declaration"
            + " | 1",
        "429 | [{'error':{'details':[{'retryDelay':'3600s'}]}}] | wait of 60 minutes | 1",
        "429 | [{'error':{'details':[{'violations':[{'quotaId':'RequestsPerDay'}]}]}}] | for the"
            + " day | 1",
        "429 | {'error':{'message':'Too many tokens, please wait'}} | status 429 | 3",
        "400 | {'error':{'message':'The moderation service is unavailable'}} | unavailable | 3",
        "200 | {'error':'The request took too long'} | took too long | 3",
        "200 | {'error':'Oops'} | Oops | 3"
      })
  void errorThatAnyRowWouldGetIsNeverSkipped(int status, String body, String advice, int requests)
      throws Exception {
    server.answer(request -> Reply.quoted(status, body));
    Connection connection = declare(MODEL + ", onBadRow: skip, retries: 2");

    assertThat(Queries.failure(connection, multiplesUpTo(1)).getMessage())
        .contains(advice)
        .doesNotContain("onBadRow");
    assertThat(badRows(connection)).isEmpty();
    assertThat(server.count()).isEqualTo(requests);
  }
}
