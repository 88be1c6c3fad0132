package dev.winnow.jdbc.internal.session;

import dev.winnow.FilterReport;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Purpose;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one filter did.
 *
 * @param cautions those of the notes that the statement's warning repeats
 */
public record Report(
    String filter,
    String strategy,
    String guarantee,
    double precisionTarget,
    double recallTarget,
    double rho,
    long candidateRows,
    long distinctInputs,
    long reusedAnswers,
    long matchedRows,
    long uncheckedRows,
    Spending spending,
    Map<Purpose, Long> callsByPurpose,
    Duration elapsed,
    long seed,
    List<String> notes,
    List<String> cautions)
    implements FilterReport {
  public static final String NO_GUARANTEE = "none";
  public static final String COST_IS_GUESSED =
      "The cost is partly a guess, since the server did not report all its tokens.";

  @Override
  public long calls() {
    return spending.calls();
  }

  @Override
  public double cost() {
    return spending.cost();
  }

  @Override
  public long badRows() {
    return spending.badRows();
  }

  @Override
  public boolean isCostGuessed() {
    return spending.guessedCosts() > 0;
  }

  /** Whether there is more to say than that an exact answer is exact. */
  public boolean needsWarning() {
    return badRows() > 0 || !cautions.isEmpty();
  }

  /** The same run, for which no promise holds after all. */
  public Report withoutGuarantee(String reason) {
    List<String> added = List.of(reason);
    return new Report(
        filter,
        strategy,
        NO_GUARANTEE,
        precisionTarget,
        recallTarget,
        rho,
        candidateRows,
        distinctInputs,
        reusedAnswers,
        matchedRows,
        uncheckedRows,
        spending,
        callsByPurpose,
        elapsed,
        seed,
        Stream.concat(notes.stream(), added.stream()).toList(),
        Stream.concat(cautions.stream(), added.stream()).toList());
  }

  /** The sentences for the statement's warning. */
  public String summary() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        String.format(
            Locale.ROOT,
            "Winnow made %,d calls for %,d distinct inputs; %,d rows passed, %,d of them"
                + " unchecked.",
            calls(),
            distinctInputs,
            matchedRows,
            uncheckedRows));
    sentences.add(promise());
    if (badRows() > 0) {
      sentences.add(
          String.format(
              Locale.ROOT, "Bad rows taken as NULL: %,d; see SHOW WINNOW FAILURES.", badRows()));
    }
    sentences.addAll(cautions);
    return String.join(" ", sentences);
  }

  private String promise() {
    if (guarantee.equals(NO_GUARANTEE)) {
      return "There is no guarantee.";
    }
    return guarantee.equals(Guarantee.EXACT.label())
        ? "The answer is exact."
        : String.format(
            Locale.ROOT,
            "With probability %s or more, precision is at least %s and recall at least %s"
                + " (guarantee: %s).",
            rho,
            precisionTarget,
            recallTarget,
            guarantee);
  }
}
