package dev.winnow.internal.remote;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.ArgumentForm;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each argument of a model's function is: {@code ([question,] row... [, choices])}. It refuses
 * the calls that show a mistake in that order.
 */
record ChatArguments(String function, ChatTransport.Settings settings) {
  /** The declared question or the first argument; null if there is none, or it is NULL. */
  @Nullable Object question(List<@Nullable Object> arguments) {
    return startsWithQuestion(arguments.size()) ? arguments.get(0) : settings.question();
  }

  List<@Nullable Object> row(List<@Nullable Object> arguments) {
    return arguments.subList(rowStart(arguments.size()), rowEnd(arguments.size()));
  }

  /** Empty unless the query gives them. */
  List<String> choices(List<@Nullable Object> arguments) {
    return settings.choicesInQuery() ? readChoices(last(arguments)) : List.of();
  }

  /** Empty unless the query gives them as a constant. */
  List<String> constantChoices(int count, Map<Integer, @Nullable Object> constants) {
    return settings.choicesInQuery() && constants.containsKey(count - 1)
        ? readChoices(constants.get(count - 1))
        : List.of();
  }

  boolean isNull(List<@Nullable Object> arguments) {
    return (startsWithQuestion(arguments.size()) && arguments.get(0) == null)
        || row(arguments).stream().allMatch(Objects::isNull);
  }

  /** Whether two calls differ in their rows alone. */
  boolean askTheSame(List<@Nullable Object> one, List<@Nullable Object> other) {
    return Objects.equals(question(one), question(other))
        && (!settings.choicesInQuery() || Objects.equals(last(one), last(other)));
  }

  void checkArity(int count) {
    if (rowEnd(count) < 1) {
      throw mistake("%s needs more arguments, as in %s.".formatted(function, example()));
    }
  }

  /** Swapped, each row would be paid for as a question, and would stand among the instructions. */
  void checkForms(List<ArgumentForm> forms) {
    if (!startsWithQuestion(forms.size())) {
      return;
    }
    List<ArgumentForm> row = forms.subList(1, rowEnd(forms.size()));
    boolean rowIsConstant =
        !row.contains(ArgumentForm.ROW_VALUE) && !row.contains(ArgumentForm.TEMPLATE);
    // A classifier needs no question, so a column in that place is far likelier part of the row.
    boolean swapped =
        switch (forms.get(0)) {
          case ROW_VALUE ->
              rowIsConstant || row.contains(ArgumentForm.PHRASE) || settings.choicesInQuery();
          case TEMPLATE -> rowIsConstant;
          case PHRASE, CONSTANT -> false;
        };
    if (swapped && settings.choicesInQuery()) {
      throw mistake(
          "%s takes one text and one list of choices, as in %s. With more arguments the question comes first, as in %s('What is this about?', subject, body, 'billing, other')."
              .formatted(function, example(), function));
    }
    if (swapped) {
      throw mistake(
          "The question comes first, as in %s. If the column does hold the questions, put a CAST round the text."
              .formatted(example()));
    }
  }

  /** Swapped, a row's text would be split at its commas and paid for as a list of choices. */
  void checkConstants(int count, Map<Integer, @Nullable Object> constants) {
    if (!settings.choicesInQuery()) {
      return;
    }
    if (constants.containsKey(count - 1)) {
      readChoices(constants.get(count - 1));
      return;
    }
    for (int index = rowStart(count); index < rowEnd(count); index++) {
      if (ChoiceList.isValid(constants.get(index))) {
        throw mistake(
            "The choices come last, as in %s. If the last argument does hold them, put a CAST round the text."
                .formatted(example()));
      }
    }
  }

  void checkChoices(List<@Nullable Object> arguments) {
    if (settings.choicesInQuery()) {
      readChoices(last(arguments));
    }
  }

  private List<String> readChoices(@Nullable Object list) {
    try {
      return ChoiceList.read(list);
    } catch (IllegalArgumentException e) {
      throw mistake(
          "%s cannot use the choices in its last argument: %s. Give two or more, as in %s."
              .formatted(function, e.getMessage(), example()));
    }
  }

  private boolean startsWithQuestion(int count) {
    return settings.question() == null && rowEnd(count) > 1;
  }

  private int rowStart(int count) {
    return startsWithQuestion(count) ? 1 : 0;
  }

  private int rowEnd(int count) {
    return settings.choicesInQuery() ? count - 1 : count;
  }

  private String example() {
    if (settings.choicesInQuery()) {
      return function + "(body, 'billing, delivery, other')";
    }
    return function + (settings.question() == null ? "('Is this review angry?', body)" : "(body)");
  }

  private static @Nullable Object last(List<@Nullable Object> arguments) {
    return arguments.get(arguments.size() - 1);
  }

  private static WinnowException mistake(String message) {
    return new WinnowException(BAD_HINT, message);
  }
}
