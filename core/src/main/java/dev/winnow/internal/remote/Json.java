package dev.winnow.internal.remote;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.winnow.internal.calls.CallFailure;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves arguments into JSON trees, and answers out of them. */
final class Json {
  static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

  private Json() {}

  /** Missing if the text is not JSON. The parser's message is dropped, since it quotes the text. */
  static JsonNode parse(byte[] text) {
    try {
      return MAPPER.readTree(text);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  /** Binary becomes Base64, and dates and times become ISO 8601. */
  static JsonNode of(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      ArrayNode array = NODES.arrayNode();
      elements.forEach(element -> array.add(of(element)));
      return array;
    }
    if (value instanceof BigDecimal number) {
      return NODES.numberNode(number);
    }
    return value instanceof Temporal
        ? NODES.textNode(value.toString())
        : value == null ? NODES.nullNode() : MAPPER.valueToTree(value);
  }

  /** Whether a field says anything: services fill an unused one with null, false, "" or []. */
  static boolean isSomething(JsonNode field) {
    return field.isContainerNode()
        ? field.valueStream().anyMatch(Json::isSomething)
        : !field.asText("").strip().matches("(?i)|false|0|null|none|ok|success");
  }

  /** Follows a path such as {@code data.labels[0].score}, or a JSON pointer. */
  static JsonNode at(JsonNode root, String path) {
    return root.at(pointer(path));
  }

  static String pointer(String path) {
    if (path.startsWith("/")) {
      return path;
    }
    String dotted =
        path.replaceFirst("^\\$", "").replaceAll("\\[(\\d+)]", ".$1").replaceFirst("^\\.", "");
    return dotted.isEmpty() ? "" : "/" + dotted.replace('.', '/');
  }

  /**
   * The elements of a batch's reply in the order of the request, whose ids ran from 1.
   *
   * @param idsRequired whether to refuse a reply that can be matched only by position
   */
  static List<JsonNode> inOrder(JsonNode elements, int count, boolean idsRequired)
      throws CallFailure {
    if (!elements.isArray() || elements.size() != count) {
      throw CallFailure.doubtful(
          "a batch of "
              + count
              + " inputs got "
              + (elements.isArray() ? elements.size() : "no list of")
              + " answers");
    }
    List<JsonNode> listed = elements.valueStream().toList();
    if (!idsRequired && listed.stream().noneMatch(element -> element.has("id"))) {
      return listed;
    }
    Map<String, JsonNode> byId = new HashMap<>();
    listed.forEach(element -> byId.put(element.path("id").asText(), element));
    List<JsonNode> ordered =
        IntStream.rangeClosed(1, count)
            .mapToObj(id -> byId.get(Integer.toString(id)))
            .filter(Objects::nonNull)
            .toList();
    if (ordered.size() != count) {
      throw CallFailure.doubtful("the ids of a batch's answers are not those of its inputs");
    }
    return ordered;
  }
}
