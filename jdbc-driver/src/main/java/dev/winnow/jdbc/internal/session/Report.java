package dev.winnow.jdbc.internal.session;

import dev.winnow.FilterReport;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Purpose;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What one operator did. */
public record Report(
    String operator, String filter, Promise promise, Counts counts, Bill bill, Remarks remarks)
    implements FilterReport {
  public static final String FILTER = "filter";
  public static final String PROJECT = "project";
  public static final String NO_GUARANTEE = "none";
  public static final String COST_IS_GUESSED =
      "The cost is partly a guess, since the server did not report all its tokens.";

  /** What was asked for, and what it rests on. */
  public record Promise(String strategy, String guarantee, Accuracy accuracy, long seed) {
    public static Promise of(Hint hint, String strategy, String guarantee, long seed) {
      Accuracy asked = hint.accuracy();
      return new Promise(
          strategy,
          guarantee,
          hint.budget().isPresent() ? new Accuracy(asked.precision(), 0, asked.rho()) : asked,
          seed);
    }

    public Promise broken() {
      return new Promise(strategy, NO_GUARANTEE, accuracy, seed);
    }
  }

  /** The rows that went in, and those that came out. */
  public record Counts(
      long candidateRows, long distinctInputs, long matchedRows, long uncheckedRows) {}

  /** What it took. */
  public record Bill(
      Spending spending, long reusedAnswers, Map<Purpose, Long> callsByPurpose, Duration elapsed) {}

  /**
   * Anything unusual.
   *
   * @param cautions those of the notes that the statement's warning repeats
   */
  public record Remarks(List<String> notes, List<String> cautions) {}

  @Override
  public String strategy() {
    return promise.strategy();
  }

  @Override
  public String guarantee() {
    return promise.guarantee();
  }

  @Override
  public double precisionTarget() {
    return promise.accuracy().precision();
  }

  @Override
  public double recallTarget() {
    return promise.accuracy().recall();
  }

  @Override
  public double rho() {
    return promise.accuracy().rho();
  }

  @Override
  public long seed() {
    return promise.seed();
  }

  @Override
  public long candidateRows() {
    return counts.candidateRows();
  }

  @Override
  public long distinctInputs() {
    return counts.distinctInputs();
  }

  @Override
  public long matchedRows() {
    return counts.matchedRows();
  }

  @Override
  public long uncheckedRows() {
    return counts.uncheckedRows();
  }

  @Override
  public long calls() {
    return bill.spending().calls();
  }

  @Override
  public long reusedAnswers() {
    return bill.reusedAnswers();
  }

  @Override
  public double cost() {
    return bill.spending().cost();
  }

  @Override
  public long badRows() {
    return bill.spending().badRows();
  }

  @Override
  public boolean isCostGuessed() {
    return bill.spending().guessedCosts() > 0;
  }

  @Override
  public Duration elapsed() {
    return bill.elapsed();
  }

  @Override
  public List<String> notes() {
    return remarks.notes();
  }

  /** Whether there is more to say than that an exact answer is exact. */
  public boolean needsWarning() {
    return badRows() > 0 || !remarks.cautions().isEmpty();
  }

  /** For an operator that did not have to run. */
  public static Report ofUnread(String operator, String text) {
    return new Report(
        operator,
        text,
        Promise.of(Hint.exact(), Hint.EXACT, Guarantee.EXACT.label(), 0),
        new Counts(0, 0, 0, 0),
        new Bill(Spending.NOTHING, 0, Map.of(), Duration.ZERO),
        new Remarks(List.of("Nothing reads this column, so it was not computed."), List.of()));
  }

  /** The sentences for the statement's warning. */
  public String summary() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        operator.equals(PROJECT)
            ? String.format(
                Locale.ROOT,
                "Winnow made %,d calls for %,d distinct inputs of a value.",
                calls(),
                distinctInputs())
            : String.format(
                Locale.ROOT,
                "Winnow made %,d calls for %,d distinct inputs; %,d rows passed, %,d of them"
                    + " unchecked.",
                calls(),
                distinctInputs(),
                matchedRows(),
                uncheckedRows()));
    sentences.add(promised());
    if (badRows() > 0) {
      sentences.add(
          String.format(
              Locale.ROOT, "Bad rows taken as NULL: %,d; see SHOW WINNOW FAILURES.", badRows()));
    }
    sentences.addAll(remarks.cautions());
    return String.join(" ", sentences);
  }

  private String promised() {
    if (guarantee().equals(NO_GUARANTEE)) {
      return "There is no guarantee.";
    }
    return guarantee().equals(Guarantee.EXACT.label())
        ? "The answer is exact."
        : String.format(
            Locale.ROOT,
            "With probability %s or more, precision is at least %s and recall at least %s"
                + " (guarantee: %s).",
            rho(),
            precisionTarget(),
            recallTarget(),
            guarantee());
  }
}
