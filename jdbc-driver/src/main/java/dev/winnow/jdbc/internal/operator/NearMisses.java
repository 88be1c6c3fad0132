package dev.winnow.jdbc.internal.operator;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.calls.ArgumentText;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Condition.Case;
import dev.winnow.internal.condition.Condition.Check;
import dev.winnow.internal.remote.ChatTransport;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notices answers that miss a text in the query only by letter case or punctuation, as a model's
 * {@code Billing.} misses {@code 'billing'}.
 */
public final class NearMisses {
  private static final int LONGEST_SHOWN = 60;

  private final Map<String, String> missedBy = new TreeMap<>();
  private final Set<String> met = new HashSet<>();

  /**
   * A check that gives the same outcomes.
   *
   * @param texts what the predicate compares its one answer with
   */
  public Check watching(Check check, DeclaredFunction function, Collection<String> texts) {
    Map<String, String> byLetters = new HashMap<>();
    texts.forEach(text -> byLetters.putIfAbsent(letters(text), text));
    byLetters.remove("");
    // Other functions may well mean a difference in case, once they have given the text itself.
    boolean isModel = function.transport() instanceof ChatTransport;
    boolean hasChoices =
        !function.options().choices().isEmpty() || function.transport().takesChoices();
    Set<String> seen = new HashSet<>();
    return cases -> {
      boolean[] holds = check.holds(cases);
      for (int i = 0; i < holds.length; i++) {
        Case given = cases.get(i);
        if (!(given.answers().get(0) instanceof String answer)
            || !byLetters.containsKey(letters(answer))
            || !seen.add(answer)) {
          continue;
        }
        String text = requireNonNull(byLetters.get(letters(answer)));
        if (!texts.contains(answer)
            && check.holds(List.of(new Case(given.input(), given.values(), List.of(text))))[0]
                != holds[i]) {
          missedBy.putIfAbsent(
              text,
              "%s answered %s, which differs from %s only in letter case or punctuation, and so did not count as that. %s"
                  .formatted(
                      function.name(),
                      shown(answer),
                      shown(text),
                      hasChoices ? "Write it as in its choices." : "Declare its choices."));
        } else if (!isModel) {
          met.add(text);
        }
      }
      return holds;
    };
  }

  /** Tries a predicate that reads no column on all that the function can answer. */
  public boolean canAnyChoiceHold(
      Check check, DeclaredFunction function, List<String> choices, String predicate) {
    List<@Nullable Object> answers = new ArrayList<>(choices);
    answers.add(null);
    boolean[] holds =
        check.holds(
            answers.stream()
                .map(answer -> new Case(0, List.of(), Collections.singletonList(answer)))
                .toList());
    boolean any = IntStream.range(0, holds.length).anyMatch(i -> holds[i]);
    if (!any) {
      missedBy.put(
          predicate,
          "No choice of %s can meet %s. They are: %s."
              .formatted(function.name(), predicate, String.join(", ", choices)));
    }
    return any;
  }

  public List<String> cautions() {
    return missedBy.entrySet().stream()
        .filter(miss -> !met.contains(miss.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static String letters(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]+", "").toLowerCase(Locale.ROOT);
  }

  private static String shown(String text) {
    return ArgumentText.of(
        List.of(text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text));
  }
}
