package dev.winnow.internal.calls;

/**
 * What a statement has spent so far. A call that was retried counts once.
 *
 * @param guessedCosts the requests whose tokens had to be guessed
 */
public record Spending(
    long calls,
    long reusedAnswers,
    double cost,
    long inputTokens,
    long outputTokens,
    long badRows,
    long guessedCosts) {
  public static final Spending NOTHING = new Spending(0, 0, 0, 0, 0, 0, 0);

  public Spending plus(Spending further) {
    return minus(NOTHING.minus(further));
  }

  public Spending minus(Spending earlier) {
    return new Spending(
        calls - earlier.calls,
        reusedAnswers - earlier.reusedAnswers,
        Meter.rounded(cost - earlier.cost),
        inputTokens - earlier.inputTokens,
        outputTokens - earlier.outputTokens,
        badRows - earlier.badRows,
        guessedCosts - earlier.guessedCosts);
  }
}
