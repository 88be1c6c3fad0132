package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.Usage;
import java.util.concurrent.atomic.AtomicLong;

/** Prices the tokens of one model, also where its server hides some or ignores the cap. */
final class TokenBill {
  /** The marks that a server puts round the messages. */
  private static final int TOKENS_OF_TEMPLATE = 16;

  /**
   * A request and the tokens that its reply may have.
   *
   * @param cap as it was sent, or as it last was where none is sent
   * @param expected no more than the cap: a raised one is far above what most replies take
   */
  record Order(JsonNode request, long cap, long expected) {}

  private final double perMillionInput;
  private final double perMillionOutput;
  private final AtomicLong longestOutput = new AtomicLong();

  TokenBill(double perMillionInput, double perMillionOutput) {
    this.perMillionInput = perMillionInput;
    this.perMillionOutput = perMillionOutput;
  }

  boolean charges() {
    return price(1, 1) > 0;
  }

  /** A token is at least a byte long, and the longest reply so far may come again. */
  double most(Order order) {
    return price(
        order.request().toString().getBytes(UTF_8).length,
        Math.max(order.expected(), longestOutput.get()));
  }

  /** What is not reported is guessed on the high side, so that the ceiling on cost holds. */
  Usage of(Order order, ChatReply reply) {
    long input = reply.inputTokens();
    long output = reply.outputTokens();
    String written = reply.allText();
    boolean knowsOutput =
        written.isEmpty() ? input + output > 0 : output > TokenCounts.least(written) / 2;
    long billedInput = input > 0 ? input : guessInput(order);
    long billedOutput = knowsOutput ? output : guessOutput(order, reply);
    longestOutput.accumulateAndGet(billedOutput, Math::max);
    boolean isGuessed =
        (input == 0 && perMillionInput > 0) || (!knowsOutput && perMillionOutput > 0);
    return new Usage(input, output, price(billedInput, billedOutput), isGuessed);
  }

  /** For a request that the server may have worked on, though no reply came. */
  Usage ofLost(Order order) {
    return new Usage(
        0, 0, price(guessInput(order), Math.max(order.expected(), longestOutput.get())), charges());
  }

  private static long guessInput(Order order) {
    return TOKENS_OF_TEMPLATE
        + TokenCounts.generous(String.join(" ", order.request().findValuesAsText("content")));
  }

  /** Thinking that is not shown may have taken all of the cap. */
  private static long guessOutput(Order order, ChatReply reply) {
    long shown = TokenCounts.generous(reply.allText());
    return reply.showsThought() ? shown : Math.max(shown, order.cap());
  }

  private double price(long inputTokens, long outputTokens) {
    return (inputTokens * perMillionInput + outputTokens * perMillionOutput) / 1e6;
  }
}
