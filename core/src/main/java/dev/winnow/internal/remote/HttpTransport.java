package dev.winnow.internal.remote;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.ReturnType;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.CallResult;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code kind: http}: a JSON service. */
public final class HttpTransport implements Transport {
  private static final Pattern ARGUMENT = Pattern.compile("\\$([1-9]\\d{0,2})");

  /**
   * The shapes of requests and replies. A template is a tree of maps, lists and scalars, in which a
   * text that is just {@code $1}, {@code $arguments}, {@code $id} or {@code $items} is replaced.
   *
   * @param errors the paths at which a successful response, or an item of it, may hold an error
   */
  public record Shapes(
      Object request,
      String answer,
      List<String> errors,
      int batchSize,
      Object batchRequest,
      String batchAnswers) {}

  private final String name;
  private final Endpoint endpoint;
  private final ReturnType returns;
  private final Shapes shapes;
  private final JsonNode request;
  private final JsonNode batchRequest;

  public HttpTransport(String name, Endpoint endpoint, ReturnType returns, Shapes shapes) {
    this.name = name;
    this.endpoint = endpoint;
    this.returns = returns;
    this.shapes = shapes;
    request = Json.of(shapes.request());
    batchRequest = Json.of(shapes.batchRequest());
    if (texts(request)
        .noneMatch(text -> text.equals("$arguments") || ARGUMENT.matcher(text).matches())) {
      throw new IllegalArgumentException(
          "request sends no argument. Give a field the whole value $1 or $arguments");
    }
    if (texts(batchRequest).noneMatch("$items"::equals)) {
      throw new IllegalArgumentException("batchRequest needs a field with the value $items");
    }
  }

  @Override
  public int batchSize() {
    return shapes.batchSize();
  }

  @Override
  public void checkArity(int count) {
    int needed =
        texts(request)
            .map(ARGUMENT::matcher)
            .filter(Matcher::matches)
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .max()
            .orElse(0);
    if (count < needed) {
      throw new WinnowException(
          BAD_HINT,
          "%s needs %d arguments for its request, but is given %d.".formatted(name, needed, count));
    }
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure, InterruptedException {
    Endpoint.Response response = endpoint.post(body(tuples));
    if (!response.isSuccess()) {
      throw failure(response, response.body(), tuples);
    }
    if (batchSize() == 1) {
      CallResult result = result(response, response.body(), tuples);
      if (result instanceof CallFailure failure) {
        throw failure;
      }
      return new Reply(List.of(result), Usage.NONE);
    }
    JsonNode list = Json.at(response.body(), shapes.batchAnswers());
    Optional<JsonNode> error = errorIn(response.body(), list);
    // If the items say which of them failed, the others stand.
    if (error.isPresent()
        && list.valueStream().allMatch(item -> errorIn(item, answerIn(item)).isEmpty())) {
      throw failure(response, error.get(), tuples);
    }
    return new Reply(
        Json.inOrder(list, tuples.size(), false).stream()
            .map(item -> result(response, item, tuples))
            .toList(),
        Usage.NONE);
  }

  private JsonNode body(List<List<@Nullable Object>> tuples) {
    if (batchSize() == 1) {
      return item(tuples.get(0), 1);
    }
    ArrayNode items = Json.NODES.arrayNode();
    tuples.forEach(tuple -> items.add(item(tuple, items.size() + 1)));
    return fill(batchRequest, Map.of("$items", items));
  }

  private JsonNode item(List<@Nullable Object> arguments, int id) {
    Map<String, JsonNode> values =
        new HashMap<>(Map.of("$arguments", Json.of(arguments), "$id", Json.NODES.numberNode(id)));
    IntStream.range(0, arguments.size())
        .forEach(i -> values.put("$" + (i + 1), Json.of(arguments.get(i))));
    return fill(request, values);
  }

  /** Walks the template alone, so that a row's text is never taken for a placeholder. */
  private static JsonNode fill(JsonNode template, Map<String, JsonNode> values) {
    if (template.isObject()) {
      ObjectNode object = Json.NODES.objectNode();
      template
          .properties()
          .forEach(field -> object.set(field.getKey(), fill(field.getValue(), values)));
      return object;
    }
    if (template.isArray()) {
      return Json.NODES
          .arrayNode()
          .addAll(template.valueStream().map(element -> fill(element, values)).toList());
    }
    return template.isTextual() ? values.getOrDefault(template.asText(), template) : template;
  }

  private static Stream<String> texts(JsonNode template) {
    return template.isContainerNode()
        ? template.valueStream().flatMap(HttpTransport::texts)
        : Stream.of(template.asText());
  }

  private JsonNode answerIn(JsonNode item) {
    return batchSize() > 1 && !item.isContainerNode() ? item : Json.at(item, shapes.answer());
  }

  /** A number beside an answer may be its margin of error, and the answer itself is no error. */
  private Optional<JsonNode> errorIn(JsonNode holder, JsonNode answer) {
    boolean isAnswered = !answer.isNull() && !answer.isMissingNode();
    return shapes.errors().stream()
        .filter(
            path -> !Json.pointer(shapes.answer()).concat("/").startsWith(Json.pointer(path) + "/"))
        .map(path -> Json.at(holder, path))
        .filter(error -> Json.isSomething(error) && !(error.isNumber() && isAnswered))
        .findFirst()
        .map(error -> error.isContainerNode() ? error : withSiblings(error, holder));
  }

  /** Beside a bare {@code error}, there may be a code and a message. */
  private static JsonNode withSiblings(JsonNode error, JsonNode holder) {
    ObjectNode report = holder.isObject() ? holder.deepCopy() : Json.NODES.objectNode();
    return report.set(error.isNumber() ? "code" : "error", error);
  }

  private CallFailure failure(
      Endpoint.Response response, JsonNode report, List<List<@Nullable Object>> tuples) {
    List<String> secrets =
        RequestSecrets.of(Json.of(List.of(shapes.request(), shapes.batchRequest())));
    return new ServerError(response, report, endpoint.redaction(tuples, secrets)).failure();
  }

  private CallResult result(
      Endpoint.Response response, JsonNode item, List<List<@Nullable Object>> tuples) {
    JsonNode node = answerIn(item);
    Optional<JsonNode> error = errorIn(item, node);
    if (error.isPresent()) {
      return failure(response, error.get(), tuples);
    }
    if (node.isMissingNode() || node.isContainerNode()) {
      return CallFailure.doubtful(
              "its response has no single value at \""
                  + shapes.answer()
                  + "\". Set \"answer\" to the value's path")
          .ofRow();
    }
    if (node.isNull()) {
      return Answer.NULL;
    }
    return Answer.of(
        node.isNumber()
            ? node.numberValue()
            : node.isBoolean() ? (Object) node.asBoolean() : node.asText(),
        returns);
  }
}
