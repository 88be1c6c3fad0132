package dev.winnow.internal.remote;

import dev.winnow.ReturnType;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.CallResult;
import dev.winnow.internal.calls.Choices;
import java.util.List;
import java.util.Locale;

/** Reads what a language model wrote. Anything but a clear answer is a failure, never a guess. */
final class ModelAnswers {
  private ModelAnswers() {}

  static String instruction(ReturnType type, List<String> choices) {
    return switch (type) {
      case BOOLEAN -> "the single word yes or no";
      case INTEGER -> "one whole number";
      case DOUBLE -> "one number";
      case TEXT ->
          choices.isEmpty()
              ? "the answer alone, in as few words as possible"
              : "exactly one of these choices, and nothing else: " + Json.of(choices);
    };
  }

  /** Without the reasoning that some local models put first, or a Markdown fence. */
  static String bare(String content) {
    String text = Choices.afterThought(content).strip();
    return text.startsWith("<think>")
        ? ""
        : text.replaceFirst("(?s)^```\\w*\\s(.*)```$", "$1").strip();
  }

  static CallResult read(String content, ReturnType type) {
    if (content.isBlank()) {
      return CallFailure.doubtful("the model's answer is empty").ofRow();
    }
    String word =
        content
            .replaceAll("^[\\s\"'*`\u201C]++|(?<![\\s\"'*`.!\u201D])[\\s\"'*`.!\u201D]++$", "")
            .toLowerCase(Locale.ROOT);
    Object value =
        switch (type) {
          case BOOLEAN -> YesOrNo.read(content).orElse(null);
          case INTEGER -> word.matches("-?\\d{1,18}") ? Long.valueOf(word) : null;
          case DOUBLE ->
              word.matches("-?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?") ? Double.valueOf(word) : null;
          case TEXT -> content.strip();
        };
    if (value == null) {
      return CallFailure.doubtful(
              "the model's answer is "
                  + (type == ReturnType.BOOLEAN
                      ? "neither yes nor no"
                      : "not " + instruction(type, List.of())))
          .ofRow();
    }
    return Answer.of(value, type);
  }
}
