package dev.winnow.calcite.internal.hint;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.internal.WinnowException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses options that are each valid, and do not go together. */
final class Contradictions {
  private final Set<String> options;
  private final String strategy;
  private final boolean scoresByCall;

  Contradictions(Set<String> options, String strategy, boolean scoresByCall) {
    this.options = options;
    this.strategy = strategy;
    this.scoresByCall = scoresByCall;
  }

  void reject() {
    rejectIf(
        strategy.equals(Hint.EXACT) && !Set.of("strategy", "key", Hint.COVERS).containsAll(options),
        "EXACT contradicts the other hints of its block. Keep one or the other.");
    rejectInPromises();
    rejectInRankings();
    rejectIf(
        strategy.equals(Hint.KNOWN) && !(has("group") && has("statistics")),
        "strategy=known needs group=<column> and statistics=<table>.");
    rejectIf(
        !strategy.equals(Hint.KNOWN) && has("statistics"),
        "statistics is read only by strategy=known. Add that, or drop statistics.");
  }

  private void rejectInPromises() {
    boolean isAudited = strategy.equals(Hint.AUDITED);
    boolean rowsHaveBudget = has("budget") && !has("error");
    rejectIf(
        has("margin") && !has("error"),
        "margin stands beside error, as in APPROX(error=0.05, margin=50).");
    rejectIf(
        has("per") && !has("precision") && !has("recall"),
        "per says where precision and recall hold, so add those. An error holds in every group"
            + " anyway.");
    rejectIf(
        has("per") && (!isAudited || rowsHaveBudget),
        "per works only with the audited strategy, and with no budget. Drop one or the other.");
    rejectIf(
        rowsHaveBudget && has("recall"),
        "budget contradicts recall: a budget gets the most recall that it can. Drop one.");
    rejectIf(
        has("budget") && has("accuracy"),
        "budget contradicts accuracy, which takes the calls that it needs. For a ceiling, set"
            + " winnow.maxCalls.");
    rejectIf(
        has("trust") && !has("recall"),
        "trust=ranking makes recall cheaper to prove, so add that, as in APPROX(precision=0.9,"
            + " recall=0.9, trust=ranking).");
    rejectIf(
        has("trust") && (!isAudited || has("per")),
        "trust works only with the audited strategy, and not with per. Drop one or the other.");
  }

  /**
   * Another function's answers and a table's vectors add to what is learned. A score or a group
   * replaces it.
   */
  private void rejectInRankings() {
    List<String> rankings =
        Stream.of("group", "score", "features", "embedding").filter(this::has).toList();
    boolean isLearned = !has("group") && (!has("score") || scoresByCall);
    rejectIf(
        !isLearned && rankings.size() > 1,
        String.join(" and ", rankings) + " each say how to rank the rows. Keep one.");
    rejectIf(
        scoresByCall && !strategy.equals(Hint.AUDITED),
        "A function in score= works only with the audited strategy.");
  }

  private boolean has(String option) {
    return options.contains(option);
  }

  private static void rejectIf(boolean contradicts, String message) {
    if (contradicts) {
      throw new WinnowException(BAD_HINT, message);
    }
  }
}
