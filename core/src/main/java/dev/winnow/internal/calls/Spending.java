package dev.winnow.internal.calls;

import dev.winnow.EmbeddingUse;
import dev.winnow.FunctionUse;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a statement has spent so far. A call that was retried counts once.
 *
 * @param cost of calls and embedding together
 * @param guessedCosts the requests whose tokens had to be guessed
 * @param functions those that were paid, by name
 */
public record Spending(
    long reusedAnswers,
    double cost,
    long inputTokens,
    long outputTokens,
    long badRows,
    long guessedCosts,
    List<FunctionUse> functions,
    EmbeddingUse embedding) {
  public static final Spending NOTHING =
      new Spending(0, 0, 0, 0, 0, 0, List.of(), EmbeddingUse.NONE);

  public long calls() {
    return functions.stream().mapToLong(FunctionUse::calls).sum();
  }

  public FunctionUse on(String function) {
    return functions.stream()
        .filter(use -> use.function().equals(function))
        .findFirst()
        .orElse(new FunctionUse(function, 0, 0));
  }

  public Spending plus(Spending further) {
    return minus(NOTHING.minus(further));
  }

  public Spending minus(Spending earlier) {
    return new Spending(
        reusedAnswers - earlier.reusedAnswers,
        Meter.rounded(cost - earlier.cost),
        inputTokens - earlier.inputTokens,
        outputTokens - earlier.outputTokens,
        badRows - earlier.badRows,
        guessedCosts - earlier.guessedCosts,
        Stream.concat(functions.stream(), earlier.functions.stream())
            .map(FunctionUse::function)
            .distinct()
            .sorted()
            .map(
                name ->
                    new FunctionUse(
                        name,
                        on(name).calls() - earlier.on(name).calls(),
                        Meter.rounded(on(name).cost() - earlier.on(name).cost())))
            .filter(use -> use.calls() != 0 || use.cost() != 0)
            .toList(),
        new EmbeddingUse(
            embedding.texts() - earlier.embedding.texts(),
            Meter.rounded(embedding.cost() - earlier.embedding.cost()),
            embedding.elapsed().minus(earlier.embedding.elapsed())));
  }
}
