package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.CallResult;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import dev.winnow.internal.calls.VectorText;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code kind: openai} under {@code embeddings}: a server with OpenAI's embeddings API. */
public final class EmbeddingTransport implements Transport {
  /** A text that is refused even at this length goes without a vector. */
  private static final int SHORTEST_CUT = 200;

  /** More refusals than these, with no vector in between, are not the texts' fault. */
  private static final int MOST_REFUSALS = 20;

  /**
   * What the user declared.
   *
   * @param dimensions null leaves them to the model
   */
  public record Settings(
      String model,
      @Nullable Integer dimensions,
      int batchSize,
      double costPerMillionInputTokens) {}

  private final Endpoint endpoint;
  private final Settings settings;
  private final AtomicInteger refusals = new AtomicInteger();

  public EmbeddingTransport(Endpoint endpoint, Settings settings) {
    this.endpoint = endpoint;
    this.settings = settings;
  }

  /**
   * Takes a base URL such as {@code https://host/v1}, or the whole address, and keeps its query.
   */
  public static String embeddingsUrl(String url) {
    return url.replaceFirst("^([^?]*?)(?:/embeddings)?/*(\\?.*)?$", "$1/embeddings$2");
  }

  @Override
  public int batchSize() {
    return settings.batchSize();
  }

  @Override
  public boolean isEmbedding() {
    return true;
  }

  @Override
  public boolean chargesForTokens() {
    return price(1) > 0;
  }

  /** A token is at least a byte long. */
  @Override
  public double mostTokenCost(List<List<@Nullable Object>> tuples) {
    return price(texts(tuples).stream().mapToLong(text -> text.getBytes(UTF_8).length + 2).sum());
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure, InterruptedException {
    return embed(texts(tuples));
  }

  /** A batch that is refused fails as a row's, and so is halved. A single text is cut instead. */
  private Reply embed(List<String> texts) throws CallFailure, InterruptedException {
    Endpoint.Response response;
    try {
      response = endpoint.post(request(texts));
    } catch (CallFailure lost) {
      throw lost.isBilled() ? lost.having(usage(texts, 0)) : lost;
    }
    JsonNode body = response.body();
    if (response.isSuccess() && !Json.isSomething(body.path("error"))) {
      Usage usage =
          usage(
              texts,
              Math.max(
                  body.at("/usage/prompt_tokens").asLong(),
                  body.at("/usage/total_tokens").asLong()));
      refusals.set(0);
      try {
        return new Reply(vectors(body.path("data"), texts.size()), usage);
      } catch (CallFailure unusable) {
        throw unusable.having(usage);
      }
    }
    ServerError error =
        new ServerError(
            response,
            response.isSuccess() ? body.path("error") : body,
            endpoint.redaction(
                texts.stream().map(Collections::<@Nullable Object>singletonList).toList(),
                List.of()));
    boolean isOfText =
        isTooLarge(error)
            || error.cause() == ErrorCause.FILTERED
            || error.cause() == ErrorCause.REJECTED
            || error.cause() == ErrorCause.UNEXPLAINED;
    if (!isOfText) {
      throw error.failure();
    }
    if (texts.size() > 1) {
      throw CallFailure.permanent(error.description()).ofRow().unbilled();
    }
    String text = texts.get(0);
    if (text.length() > SHORTEST_CUT) {
      return embed(
          List.of(
              text.substring(
                  0, text.offsetByCodePoints(0, text.codePointCount(0, text.length()) / 2))));
    }
    if (refusals.incrementAndGet() > MOST_REFUSALS) {
      throw CallFailure.permanent(error.description() + ". Check its declaration").unbilled();
    }
    return new Reply(List.of(Answer.SKIPPED), Usage.NONE);
  }

  /** llama.cpp says so with a status of 500. */
  private static boolean isTooLarge(ServerError error) {
    return error.cause() == ErrorCause.TOO_LONG || error.says("too large to process|batch size");
  }

  private JsonNode request(List<String> texts) {
    ObjectNode request =
        Json.NODES.objectNode().put("model", settings.model()).put("encoding_format", "float");
    request.set("input", Json.of(texts));
    return settings.dimensions() == null
        ? request
        : request.put("dimensions", settings.dimensions());
  }

  /** Some servers leave out an index of 0, or every index. */
  private static List<CallResult> vectors(JsonNode data, int count) throws CallFailure {
    if (!data.isArray() || data.size() != count) {
      throw CallFailure.doubtful(
          "a batch of %d texts got %s vectors. Check its url and batchSize"
              .formatted(count, data.isArray() ? data.size() : "no list of"));
    }
    Map<Integer, CallResult> byIndex = new TreeMap<>();
    for (int place = 0; place < count; place++) {
      JsonNode numbers = data.path(place).path("embedding");
      int index = data.path(place).path("index").asInt(place);
      if (!numbers.isArray()
          || numbers.isEmpty()
          || !numbers.valueStream().allMatch(JsonNode::isNumber)) {
        throw CallFailure.doubtful("an embedding in its response is no list of numbers");
      }
      float[] vector = new float[numbers.size()];
      IntStream.range(0, vector.length).forEach(i -> vector[i] = numbers.path(i).floatValue());
      if (index < 0 || index >= count || byIndex.put(index, VectorText.of(vector)) != null) {
        throw CallFailure.doubtful("the indexes of its vectors are not those of the texts");
      }
    }
    return List.copyOf(byIndex.values());
  }

  /** The report's tokens are those of the calls, so these show in the cost alone. */
  private Usage usage(List<String> texts, long reported) {
    long tokens = reported > 0 ? reported : texts.stream().mapToLong(TokenCounts::generous).sum();
    return new Usage(0, 0, price(tokens), reported <= 0 && chargesForTokens());
  }

  private double price(long tokens) {
    return tokens * settings.costPerMillionInputTokens() / 1e6;
  }

  private static List<String> texts(List<List<@Nullable Object>> tuples) {
    return tuples.stream().map(tuple -> String.valueOf(tuple.get(0))).toList();
  }
}
