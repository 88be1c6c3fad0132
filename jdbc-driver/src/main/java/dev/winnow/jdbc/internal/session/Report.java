package dev.winnow.jdbc.internal.session;

import dev.winnow.FilterReport;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Purpose;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What one filter did. */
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
    List<String> notes)
    implements FilterReport {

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

  /** The sentence for the statement's warning. */
  public String summary() {
    String promise =
        guarantee.equals(Guarantee.EXACT.label())
            ? "The answer is exact."
            : String.format(
                Locale.ROOT,
                "With probability %s or more, precision is at least %s and recall at least %s"
                    + " (guarantee: %s).",
                rho,
                precisionTarget,
                recallTarget,
                guarantee);
    return String.format(
            Locale.ROOT,
            "Winnow made %,d calls for %,d distinct inputs; %,d rows passed, %,d of them unchecked."
                + " %s",
            calls(),
            distinctInputs,
            matchedRows,
            uncheckedRows,
            promise)
        + (badRows() == 0
            ? ""
            : String.format(
                Locale.ROOT, " Bad rows taken as NULL: %,d; see SHOW WINNOW FAILURES.", badRows()));
  }
}
