package dev.winnow.jdbc.internal.filter;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.CallPredictor;
import dev.winnow.internal.audited.PerGroupStrategy;
import dev.winnow.internal.audited.PredictedCalls;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Predicts a filter's calls for a grid of targets, its hint's own, and the exact query. */
final class FilterQuote {
  private static final List<Double> GRID = List.of(0.8, 0.9, 0.95, 0.99);

  private FilterQuote() {}

  static Quote of(Hint hint, ScannedInputs inputs, Evaluation evaluation) {
    if (!Set.of(Hint.AUDITED, Hint.EXACT).contains(hint.strategyName())
        || hint.budget().isPresent()) {
      throw new WinnowException(
          UNSUPPORTED,
          "EXPLAIN ESTIMATE predicts the audited strategy with no budget. Take strategy and budget"
              + " out of the hint.");
    }
    List<Accuracy> targets = targets(hint.accuracy());
    long seed = hint.seed().orElse(0); // so that asking again costs nothing
    PredictedCalls predicted =
        inputs instanceof FullScan scan && !hint.per().isEmpty()
            ? PerGroupStrategy.predict(
                inputs.candidates(), evaluation.oracle(), scan.perGroups(), targets, seed)
            : CallPredictor.estimate(inputs.candidates(), evaluation.oracle(), targets, seed);
    long most = evaluation.mostCalls();
    return new Quote(
        IntStream.range(0, targets.size())
            .mapToObj(
                i ->
                    new Quote.Price(targets.get(i), null, Math.min(most, predicted.calls().get(i))))
            .toList(),
        predicted.bestColumns(),
        "");
  }

  private static List<Accuracy> targets(Accuracy own) {
    Set<Accuracy> targets =
        new TreeSet<>(
            Comparator.comparingDouble(Accuracy::precision).thenComparingDouble(Accuracy::recall));
    GRID.forEach(
        precision ->
            GRID.forEach(recall -> targets.add(new Accuracy(precision, recall, own.rho()))));
    targets.add(own);
    targets.add(new Accuracy(1, 1, own.rho()));
    return List.copyOf(targets);
  }
}
