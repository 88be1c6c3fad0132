package dev.winnow.internal.remote;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.ReturnType;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
   */
  public record Shapes(
      Object request, String answer, int batchSize, Object batchRequest, String batchAnswers) {}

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
    if (batchSize() == 1) {
      return new Reply(
          List.of(answer(Json.at(endpoint.post(item(tuples.get(0), 1)), shapes.answer()))),
          Usage.NONE);
    }
    ArrayNode items = Json.NODES.arrayNode();
    tuples.forEach(tuple -> items.add(item(tuple, items.size() + 1)));
    JsonNode reply = endpoint.post(fill(batchRequest, Map.of("$items", items)));
    List<Answer> answers = new ArrayList<>();
    for (JsonNode element :
        Json.inOrder(Json.at(reply, shapes.batchAnswers()), tuples.size(), false)) {
      answers.add(answer(element.isContainerNode() ? Json.at(element, shapes.answer()) : element));
    }
    return new Reply(answers, Usage.NONE);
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

  private Answer answer(JsonNode node) throws CallFailure {
    if (node.isMissingNode() || node.isContainerNode()) {
      throw CallFailure.doubtful(
          "its response has no single value at \""
              + shapes.answer()
              + "\". Set \"answer\" to the value's path");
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
