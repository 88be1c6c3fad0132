package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.Choices;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads choices from an argument: a text with commas, a SQL array, or a JSON array as text. */
final class ChoiceList {
  private ChoiceList() {}

  /**
   * The choices, in their order.
   *
   * @throws IllegalArgumentException with a reason that quotes nothing, since the value may be a
   *     row's
   */
  static List<String> read(@Nullable Object value) {
    List<String> choices = elements(value);
    if (choices.size() < 2 && choices.stream().allMatch(String::isBlank)) {
      throw new IllegalArgumentException("the list is empty");
    }
    // One choice leaves nothing to ask, and mostly comes of another separator.
    if (choices.size() < 2) {
      throw new IllegalArgumentException("there is only one");
    }
    for (int i = 0; i < choices.size(); i++) {
      if (choices.get(i).isBlank()) {
        throw new IllegalArgumentException("choice " + (i + 1) + " is empty");
      }
    }
    OptionalInt repeat = Choices.firstRepeat(choices);
    if (repeat.isPresent()) {
      throw new IllegalArgumentException(
          "choice "
              + (repeat.getAsInt() + 1)
              + " repeats an earlier one, and letter case does not tell choices apart");
    }
    return choices;
  }

  static boolean isValid(@Nullable Object value) {
    try {
      read(value);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static List<String> elements(@Nullable Object value) {
    if (value instanceof List<?>) {
      return texts(Json.of(value));
    }
    if (!(value instanceof String text)) {
      throw new IllegalArgumentException(
          value == null ? "the list is NULL" : "the list is neither a text nor an array");
    }
    // Split at its commas, {a,b} or broken JSON would give choices that nobody meant.
    if (text.strip().startsWith("[") || text.strip().startsWith("{")) {
      return texts(Json.parse(text.getBytes(UTF_8)));
    }
    return Stream.of(text.split(",", -1)).map(String::strip).toList();
  }

  private static List<String> texts(JsonNode array) {
    if (!array.isArray()) {
      throw new IllegalArgumentException(
          "the list starts with a bracket, but is no JSON array such as [\"billing\", \"other\"]");
    }
    for (int i = 0; i < array.size(); i++) {
      if (array.get(i).isNull() || array.get(i).isContainerNode()) {
        throw new IllegalArgumentException(
            "choice " + (i + 1) + (array.get(i).isNull() ? " is NULL" : " is no single value"));
      }
    }
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
