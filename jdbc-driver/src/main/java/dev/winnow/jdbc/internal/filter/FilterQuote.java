package dev.winnow.jdbc.internal.filter;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.CallPredictor;
import dev.winnow.internal.audited.PerGroupStrategy;
import dev.winnow.internal.audited.PredictedCalls;
import dev.winnow.internal.audited.Reliance;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.scan.FullScan;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Predicts a filter's calls for a grid of targets, its hint's own, and the exact query. */
final class FilterQuote {
  private static final List<Double> GRID = List.of(0.8, 0.9, 0.95, 0.99);

  private FilterQuote() {}

  /**
   * Pays for a pilot.
   *
   * @param exactCalls asked for after the pilot
   */
  static Quote of(Hint hint, ListedFilter listed, Reliance reliance, LongSupplier exactCalls) {
    if (!Set.of(Hint.AUDITED, Hint.EXACT).contains(hint.strategyName())
        || hint.budget().isPresent()) {
      throw new WinnowException(
          UNSUPPORTED,
          "EXPLAIN ESTIMATE predicts the audited strategy with no budget. Take strategy and budget"
              + " out of the hint.");
    }
    List<Accuracy> shown = targets(hint.accuracy());
    List<Accuracy> targets =
        Stream.concat(Stream.of(hint.accuracy()), shown.stream()).distinct().toList();
    long seed = hint.seed().orElse(0); // so that asking again costs nothing
    Oracle oracle = listed.evaluation().oracle();
    PredictedCalls predicted =
        listed.inputs() instanceof FullScan scan && !hint.per().isEmpty()
            ? PerGroupStrategy.predict(scan.candidates(), oracle, scan.perGroups(), targets, seed)
            : CallPredictor.estimate(listed.candidates(), oracle, targets, reliance, seed);
    long most = exactCalls.getAsLong();
    List<Quote.Price> prices =
        shown.stream()
            .map(
                target ->
                    Quote.Price.ofRows(
                        target,
                        target.isExact() && reliance == Reliance.NEAREST
                            ? most
                            : Math.min(most, predicted.calls().get(targets.indexOf(target)))))
            .toList();
    return listed
        .offers()
        .map(offers -> offers.quote(prices, predicted.bestColumns(), predicted.notes()))
        .orElse(new Quote(prices, predicted.bestColumns(), predicted.notes(), 0, 0));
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
