package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.FilterReport;
import dev.winnow.it.support.Provider;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.WithService;
import java.sql.Connection;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code winnow.maxCost}, measured by what the server bills. */
class CostCeilingIT extends WithService {
  private static final int IN_FLIGHT = 4;
  private static final String MODEL =
      "kind: openai, model: m, question: 'A multiple of 3?', costPerMillionInputTokens: 100,"
          + " costPerMillionOutputTokens: 20, concurrency: "
          + IN_FLIGHT;

  private final Provider.Bill bill = new Provider.Bill();
  private final DoubleAccumulator dearestCall = new DoubleAccumulator(Math::max, 0);

  private static double price(Provider.Bill tokens) {
    return (tokens.input().sum() * 100 + tokens.output().sum() * 20) / 1e6;
  }

  private void imitate(Provider provider) {
    server.answer(
        request -> {
          Provider.Bill own = new Provider.Bill();
          Reply reply = provider.reply(request, own);
          dearestCall.accumulate(price(own));
          bill.input().add(own.input().sum());
          bill.output().add(own.output().sum());
          return reply;
        });
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, false",
    "OPENAI_REASONING, false",
    "GEMINI, false",
    "OLLAMA, false",
    "IGNORES_EVERY_CAP, false",
    "UNCOUNTED_THOUGHT, true",
    "NO_USAGE, true",
    "NO_USAGE_SHOWN_THOUGHT, true",
    "NO_USAGE_HIDDEN_THOUGHT, true"
  })
  void ceilingHoldsButForCallsInFlightAndIsNearlyReached(Provider provider, boolean isGuessed)
      throws Exception {
    imitate(provider);
    Connection connection = declare(MODEL, "maxCost=1");

    assertThat(Queries.failure(connection, upTo(1000)).getMessage()).contains("winnow.maxCost");
    FilterReport report = Queries.report(connection);
    assertThat(price(bill)).isLessThanOrEqualTo(1 + IN_FLIGHT * dearestCall.get());
    assertThat(report.isCostGuessed()).isEqualTo(isGuessed);
    if (isGuessed) {
      assertThat(price(bill))
          .as("a guess is high, but under twice the truth")
          .isBetween(0.5, report.cost());
    } else {
      assertThat(price(bill)).isCloseTo(report.cost(), within(1e-9)).isGreaterThan(0.95);
    }
  }

  /** One call could cost 0.43 under this cap, so three at once would not fit. Each costs 0.005. */
  @Test
  void highCapDoesNotStopAStatementThatFits() throws Exception {
    imitate(Provider.PLAIN);

    assertThat(
            Queries.rows(
                declare(MODEL + ", parameters: {max_tokens: 20000}", "maxCost=1"), upTo(90)))
        .hasSize(30);
  }

  @Test
  void requestThatGotNoReplyIsPricedAsAGuess() throws Exception {
    server.answer(request -> Reply.RESET);
    Connection connection = declare(MODEL + ", retries: 0");
    Queries.failure(connection, upTo(1));

    assertThat(Queries.report(connection).cost()).isPositive();
    assertThat(Queries.report(connection).isCostGuessed()).isTrue();
  }

  @Test
  void refusedRequestsCostAPlainZero() throws Exception {
    server.answer(request -> Reply.status(503, ""));
    Connection connection = declare(MODEL + ", costPerCall: 0.1");
    Queries.failure(connection, upTo(20));

    assertThat(Double.toString(Queries.report(connection).cost())).isEqualTo("0.0");
  }
}
