package dev.winnow.jdbc.internal.session;

import dev.winnow.EmbeddingUse;
import dev.winnow.FilterReport;
import dev.winnow.FunctionUse;
import dev.winnow.GroupEstimate;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.estimate.Tolerance;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one operator did. */
public record Report(
    String operator, String filter, Promise promise, Counts counts, Bill bill, Remarks remarks)
    implements FilterReport {
  public static final String FILTER = "filter";
  public static final String PROJECT = "project";
  public static final String ESTIMATE = "estimate";
  public static final String NO_GUARANTEE = "none";
  public static final String COST_IS_GUESSED =
      "The cost is partly a guess, since the server did not report all its tokens.";

  /** What was asked for, and what it rests on. */
  public record Promise(
      String strategy,
      String guarantee,
      Accuracy accuracy,
      @Nullable Tolerance tolerance,
      double errorReached,
      double labelAccuracy,
      long seed) {
    public static Promise of(Hint hint, String strategy, String guarantee, long seed) {
      Accuracy asked = hint.accuracy();
      Tolerance tolerance = hint.tolerance().orElse(null);
      return new Promise(
          strategy,
          guarantee,
          new Accuracy(
              tolerance == null ? asked.precision() : 0,
              tolerance == null && hint.budget().isEmpty() ? asked.recall() : 0,
              asked.rho()),
          tolerance,
          tolerance == null ? 0 : Double.POSITIVE_INFINITY,
          0,
          seed);
    }

    public static Promise ofLabels(Hint hint, Guarantee guarantee, long seed) {
      return new Promise(
          Hint.AUDITED,
          guarantee.label(),
          new Accuracy(0, 0, hint.accuracy().rho()),
          null,
          0,
          hint.labelAccuracy(),
          seed);
    }

    public Promise reaching(double error) {
      return new Promise(strategy, guarantee, accuracy, tolerance, error, labelAccuracy, seed);
    }

    public Promise broken() {
      return new Promise(
          strategy, NO_GUARANTEE, accuracy, tolerance, errorReached, labelAccuracy, seed);
    }
  }

  /** The rows that went in, and those that came out. */
  public record Counts(
      long candidateRows,
      long distinctInputs,
      long matchedRows,
      long uncheckedRows,
      List<GroupEstimate> estimates) {}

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
  public double errorTarget() {
    return promise.tolerance() == null ? 0 : promise.tolerance().error();
  }

  @Override
  public double margin() {
    return promise.tolerance() == null ? 0 : promise.tolerance().margin();
  }

  @Override
  public double errorReached() {
    return promise.errorReached();
  }

  @Override
  public double accuracyTarget() {
    return promise.labelAccuracy();
  }

  @Override
  public List<FunctionUse> functions() {
    return bill.spending().functions();
  }

  @Override
  public EmbeddingUse embedding() {
    return bill.spending().embedding();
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
  public List<GroupEstimate> estimates() {
    return counts.estimates();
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
    return badRows() > 0 || uncheckedRows() > 0 || !remarks.cautions().isEmpty();
  }

  /** For an operator that did not have to run. */
  public static Report ofUnread(String operator, String text) {
    return new Report(
        operator,
        text,
        Promise.of(Hint.exact(), Hint.EXACT, Guarantee.EXACT.label(), 0),
        new Counts(0, 0, 0, 0, List.of()),
        new Bill(Spending.NOTHING, 0, Map.of(), Duration.ZERO),
        new Remarks(List.of("Nothing reads this column, so it was not computed."), List.of()));
  }

  /** The sentences for the statement's warning. */
  public String summary() {
    return ReportSentences.of(this);
  }
}
