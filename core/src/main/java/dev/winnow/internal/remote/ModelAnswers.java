package dev.winnow.internal.remote;

import dev.winnow.ReturnType;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import java.util.Locale;

/** Reads what a language model wrote. Anything but a plain answer is a failure, never a guess. */
final class ModelAnswers {
  private ModelAnswers() {}

  static String instruction(ReturnType type) {
    return switch (type) {
      case BOOLEAN -> "the single word yes or no";
      case INTEGER -> "one whole number";
      case DOUBLE -> "one number";
      case TEXT -> "the answer alone, in as few words as possible";
    };
  }

  /** Without the reasoning that some local models put first, or a Markdown fence. */
  static String bare(String content) {
    String text = content.strip();
    if (text.startsWith("<think>") && text.contains("</think>")) {
      text = text.substring(text.indexOf("</think>") + "</think>".length()).strip();
    }
    return text.replaceFirst("(?s)^```\\w*\\s(.*)```$", "$1").strip();
  }

  static Answer read(String content, ReturnType type) throws CallFailure {
    if (content.isBlank()) {
      throw CallFailure.doubtful("the model's answer is empty");
    }
    String word =
        content
            .replaceAll("^[\\s\"'*`]++|(?<![\\s\"'*`.!])[\\s\"'*`.!]++$", "")
            .toLowerCase(Locale.ROOT);
    Object value =
        switch (type) {
          case BOOLEAN ->
              word.matches("yes|true|no|false") ? (Object) word.matches("yes|true") : null;
          case INTEGER -> word.matches("-?\\d{1,18}") ? Long.valueOf(word) : null;
          case DOUBLE ->
              word.matches("-?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?") ? Double.valueOf(word) : null;
          case TEXT -> content.strip();
        };
    if (value == null) {
      throw CallFailure.doubtful(
          "the model's answer is "
              + (type == ReturnType.BOOLEAN ? "neither yes nor no" : "not " + instruction(type)));
    }
    return Answer.of(value, type);
  }
}
