package dev.winnow.calcite.internal.summary;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.Range;
import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds the few outcomes of a value that matter to an aggregate. */
final class Unknowns {
  /** A whole number with no more values than this is taken one by one, if its use is not linear. */
  private static final int MOST_VALUES = 40;

  private final Tokens tokens;
  private final Trail trail;
  private final List<AggregateCall> aggregates;
  private final DeclaredFunction function;
  private final Map<List<String>, List<Trail.Use>> comparisons = new LinkedHashMap<>();
  private final Map<Trail.Use, Span> comparisonOf = new HashMap<>();

  private Unknowns(
      Tokens tokens, Trail trail, List<AggregateCall> aggregates, DeclaredFunction function) {
    this.tokens = tokens;
    this.trail = trail;
    this.aggregates = aggregates;
    this.function = function;
  }

  static List<Unknown> of(
      Tokens tokens, Trail trail, List<AggregateCall> aggregates, BlockContext context) {
    ExpensiveValue value = trail.value();
    DeclaredFunction function = context.function(value.call().function());
    List<Object> choices =
        function.returns() == ReturnType.BOOLEAN
            ? List.of(true, false)
            : List.copyOf(Skeleton.choicesOf(tokens, value.call(), context));
    return choices.isEmpty()
        ? new Unknowns(tokens, trail, aggregates, function).ofOpenAnswer()
        : List.of(new Unknown.Choice(value, choices));
  }

  private List<Unknown> ofOpenAnswer() {
    ExpensiveValue value = trail.value();
    List<Trail.Use> numeric = trail.ends().stream().filter(this::isUsedAsNumber).toList();
    Range range = function.options().range().orElse(null);
    boolean isLinear = numeric.stream().allMatch(use -> isLinearOperand(use, numeric));
    List<Unknown> unknowns = new ArrayList<>();
    comparisons
        .values()
        .forEach(
            uses -> {
              List<Span> places = uses.stream().map(comparisonOf::get).distinct().toList();
              unknowns.add(
                  new Unknown.Comparison(
                      value,
                      places,
                      uses.stream()
                          .map(Trail.Use::span)
                          .filter(places.get(0)::contains)
                          .distinct()
                          .toList()));
            });
    if (range != null
        && function.returns() == ReturnType.INTEGER
        && range.high() - range.low() < MOST_VALUES
        && (!isLinear || unknowns.size() + (numeric.isEmpty() ? 0 : 1) > 1)) {
      return List.of(
          new Unknown.Choice(
              value,
              LongStream.rangeClosed((long) Math.ceil(range.low()), (long) Math.floor(range.high()))
                  .<Object>mapToObj(Long::valueOf)
                  .toList()));
    }
    if (numeric.isEmpty()) {
      return unknowns;
    }
    if (function.returns() == ReturnType.TEXT) {
      throw new NotEstimable(function.name() + " may answer with any text. Declare its choices");
    }
    if (range == null || !isLinear) {
      throw new WinnowException(
          UNSUPPORTED,
          range == null
              ? "The answers of %s have no bound, so a sample says nothing sure of them. Declare their range, as in range: [1, 5], or write /*+ EXACT */. No call was made."
                  .formatted(function.name())
              : "Under error, %s may either be compared with constants, or be added up, perhaps after arithmetic that keeps it linear. For both together or other uses, declare it as an integer with a range of at most %d values, or write /*+ EXACT */. No call was made."
                  .formatted(function.name(), MOST_VALUES));
    }
    unknowns.add(
        new Unknown.Scale(
            value,
            function.returns() == ReturnType.INTEGER
                ? new Range(Math.floor(range.low()), Math.ceil(range.high()))
                : range));
    return unknowns;
  }

  /** False if only comparisons read the answer on its way to this use. Those are noted. */
  private boolean isUsedAsNumber(Trail.Use use) {
    Optional<Span> comparison =
        isBare(use)
            ? Comparisons.round(tokens, use.span(), use.root(), this::bareUseAt)
            : Optional.empty();
    if (comparison.isEmpty()) {
      return use.from().isEmpty() || use.from().stream().filter(this::isUsedAsNumber).count() > 0;
    }
    comparisonOf.put(use, comparison.get());
    comparisons
        .computeIfAbsent(
            comparison
                .get()
                .indexes()
                .mapToObj(i -> tokens.get(i).text() + tokens.get(i).parameter())
                .toList(),
            unused -> new ArrayList<>())
        .add(use);
    return false;
  }

  /** Whether what is used is the answer itself. */
  private boolean isBare(Trail.Use use) {
    return use.from().stream()
        .allMatch(
            inner -> tokens.withoutParentheses(inner.root()).equals(inner.span()) && isBare(inner));
  }

  private Optional<Span> bareUseAt(int token) {
    return trail.ends().stream()
        .flatMap(Unknowns::withEarlier)
        .filter(use -> use.span().from() == token && isBare(use))
        .map(Trail.Use::span)
        .findFirst();
  }

  private boolean isLinearOperand(Trail.Use use, List<Trail.Use> numeric) {
    return aggregates.stream()
        .anyMatch(
            aggregate ->
                aggregate.argument().equals(use.root())
                    && (Set.of(AggregateCall.Kind.MIN, AggregateCall.Kind.MAX)
                            .contains(aggregate.kind())
                        ? isBare(use) && use.span().equals(use.root())
                        : isLinear(use, numeric)));
  }

  /** Two uses in one expression might be multiplied. */
  private boolean isLinear(Trail.Use use, List<Trail.Use> beside) {
    List<Trail.Use> earlier = use.from().stream().filter(this::isUsedAsNumber).toList();
    return beside.stream()
                .filter(other -> other.root().equals(use.root()))
                .map(Trail.Use::span)
                .distinct()
                .count()
            == 1
        && Linearity.holds(tokens, use.span(), use.root(), function.returns() == ReturnType.DOUBLE)
        && earlier.stream().allMatch(inner -> isLinear(inner, earlier));
  }

  private static Stream<Trail.Use> withEarlier(Trail.Use use) {
    return Stream.concat(Stream.of(use), use.from().stream().flatMap(Unknowns::withEarlier));
  }
}
