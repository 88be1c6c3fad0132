package dev.winnow.internal.calls;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The only answers that a function may give, and how a text is read as one of them. */
public final class Choices {
  /** Not + - # or ?, which tell C from C++, A from A-, and an answer from a doubt. */
  private static final String DECORATION =
      " \t\r\n"
          + "\u00A0\"'`*_()[]{}<>.,;:!\u201C\u201D\u201E\u2018\u2019\u00AB\u00BB\u300C\u300D\u3002";

  private static final String END_OF_THOUGHT = "</think>";

  private static final int LONGEST_SHOWN = 40;

  private Choices() {}

  /** A copy, if an answer could tell the choices apart. */
  public static List<String> checked(List<String> choices) {
    if (choices.isEmpty()) {
      throw new IllegalArgumentException("choices needs at least one answer");
    }
    if (choices.stream().anyMatch(String::isBlank)) {
      throw new IllegalArgumentException("choices cannot hold an empty answer");
    }
    OptionalInt repeat = firstRepeat(choices);
    if (repeat.isPresent()) {
      throw new IllegalArgumentException(
          "choices has \""
              + choices.get(repeat.getAsInt())
              + "\" twice; letter case does not tell choices apart");
    }
    return List.copyOf(choices);
  }

  /** The index of the first choice that no answer could tell from an earlier one. */
  public static OptionalInt firstRepeat(List<String> choices) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < choices.size(); i++) {
      if (!seen.add(folded(choices.get(i)))) {
        return OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }

  /** What follows a model's reasoning. The opening tag may have been part of its prompt. */
  public static String afterThought(String text) {
    int end = text.lastIndexOf(END_OF_THOUGHT);
    return end < 0 ? text : text.substring(end + END_OF_THOUGHT.length());
  }

  /** Replaces a text by its choice, or by a failure. With no choices, any text stands. */
  public static CallResult apply(
      List<String> choices, CallResult result, List<@Nullable Object> row) {
    if (choices.isEmpty()
        || !(result instanceof Answer answer && answer.value() instanceof String text)) {
      return result;
    }
    String said = folded(afterThought(text));
    List<String> fitting =
        choices.stream().filter(choice -> isDecorated(said, folded(choice))).toList();
    // Of "U.S" and "U.S.", the one that holds the other is meant.
    return fitting.stream()
        .filter(
            choice -> fitting.stream().allMatch(other -> folded(choice).contains(folded(other))))
        .findFirst()
        .<CallResult>map(Answer::new)
        .orElseGet(
            () ->
                CallFailure.doubtful(
                        "its answer is none of its choices" + shown(afterThought(text), row))
                    .ofRow());
  }

  /** A short answer tells which choice is missing. A long one is likely to repeat the row. */
  private static String shown(String answer, List<@Nullable Object> row) {
    return answer.length() > LONGEST_SHOWN
        ? ""
        : " (it said: " + new Redaction(List.of(), List.of(row)).clean(answer) + ")";
  }

  private static boolean isDecorated(String text, String choice) {
    int start = text.indexOf(choice);
    if (start < 0) {
      return false;
    }
    String before = text.substring(0, start);
    String around = before + text.substring(start + choice.length());
    // ".5" and "<5" are not 5.
    boolean changesNumber =
        Character.isDigit(choice.charAt(0)) && before.matches("(?s).*[.,<>]\\s*");
    return !changesNumber && around.chars().allMatch(c -> DECORATION.indexOf(c) >= 0);
  }

  private static String folded(String text) {
    return Normalizer.normalize(text.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
