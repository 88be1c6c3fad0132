package dev.winnow.calcite.internal.enumerable;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.Inputs;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.features.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.jspecify.annotations.Nullable;

/** Decides which of the rows that Calcite has read pass an approximate filter. */
final class RowFilter {

  private final ApproximateFilter filter;
  private final Hint hint;
  private final DataContext context;

  RowFilter(ApproximateFilter filter, DataContext context) {
    this.filter = filter;
    this.hint = filter.hint();
    this.context = context;
  }

  List<@Nullable Object[]> apply(List<@Nullable Object[]> rows) {
    if (hint.statistics().isPresent()) {
      throw new WinnowException(
          UNSUPPORTED,
          "strategy=known reads its statistics through the JDBC driver. Use that, or another"
              + " strategy.");
    }
    if (hint.tolerance().isPresent() || !hint.per().isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED,
          "error and per need the JDBC driver. Here, write precision and recall alone.");
    }
    if (hint.predicts() || hint.scoreCall().isPresent() || !hint.embedding().isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED, "accuracy, embedding and a function in score= need the JDBC driver.");
    }
    if (hint.coversStatement()) {
      throw new WinnowException(
          UNSUPPORTED,
          "covers=statement needs the JDBC driver. Here, put the outer filter into the hinted"
              + " block.");
    }
    // Sorted by digest, so that a seed gives one result in whatever order the rows arrive.
    Map<Digest, List<Integer>> rowsOfInput =
        new TreeMap<>(Comparator.comparingLong(Digest::high).thenComparingLong(Digest::low));
    List<Integer> identity = new ArrayList<>(filter.inputColumns());
    identity.addAll(columns(hint.group()));
    for (int row = 0; row < rows.size(); row++) {
      rowsOfInput
          .computeIfAbsent(digest(rows.get(row), identity), unused -> new ArrayList<>())
          .add(row);
    }
    List<List<Integer>> inputs = List.copyOf(rowsOfInput.values());
    List<Integer> all = IntStream.range(0, filter.getRowType().getFieldCount()).boxed().toList();
    Comparator<@Nullable Object[]> byContent =
        Comparator.comparingLong(row -> digest(row, all).high());
    List<@Nullable Object[]> representatives =
        inputs.stream()
            .map(own -> Collections.min(own.stream().map(rows::get).toList(), byContent))
            .toList();

    long[] weights = inputs.stream().mapToLong(List::size).toArray();
    BitSet passing = new BitSet();
    decide(new Candidates(weights, clues(representatives, all)), representatives)
        .returned()
        .stream()
        .forEach(input -> inputs.get(input).forEach(passing::set));
    return passing.stream().mapToObj(rows::get).toList();
  }

  private Decision decide(Candidates candidates, List<@Nullable Object[]> rows) {
    Inputs inputs =
        new Inputs() {
          @Override
          public int size() {
            return rows.size();
          }

          @Override
          public List<@Nullable Object> values(int input) {
            return Arrays.asList(rows.get(input));
          }
        };
    Evaluation evaluation =
        Evaluation.recalling(
            new CompilingTranslator(filter, context).translate(filter.condition()),
            inputs,
            Meter.unlimited());
    if (hint.options().isEmpty()) {
      new UnhintedCalls(
              UnhintedCalls.USUAL_LIMIT,
              "the limit",
              "Add /*+ APPROX(...) */ or /*+ EXACT */, and pass the SQL through"
                  + " WinnowCalcite.normalizeHints.")
          .require(evaluation.mostCalls());
    }
    return hint.strategy(List.of()).decide(candidates, evaluation.oracle(), hint.seedOrFresh());
  }

  private Clues clues(List<@Nullable Object[]> rows, List<Integer> all) {
    if (!hint.group().isEmpty()) {
      List<Integer> columns = columns(hint.group());
      Map<Digest, Integer> numbers = new HashMap<>();
      int[] groups =
          rows.stream()
              .mapToInt(row -> numbers.computeIfAbsent(digest(row, columns), d -> numbers.size()))
              .toArray();
      return new Clues.Grouped(new Groups(groups, numbers.size()));
    }
    if (hint.score().isPresent()) {
      int column = columns(List.of(hint.score().get())).get(0);
      return new Clues.Scored(
          rows.stream()
              .mapToDouble(row -> row[column] instanceof Number n ? n.doubleValue() : Double.NaN)
              .toArray());
    }
    List<Integer> columns = hint.features().isEmpty() ? all : columns(hint.features());
    Features.Builder features =
        Features.builder(columns.stream().map(filter.getRowType().getFieldNames()::get).toList());
    rows.forEach(row -> features.add(values(row, columns).toArray()));
    return new Clues.Learned(features.build());
  }

  private List<Integer> columns(List<ColumnName> names) {
    List<Integer> columns = new ArrayList<>();
    for (ColumnName name : names) {
      RelDataTypeField field = filter.getRowType().getField(name.last(), false, false);
      if (field == null) {
        throw new WinnowException(
            BAD_HINT,
            "The hint names no column of its block: "
                + name
                + ". "
                + Spelling.suggest(name.last(), filter.getRowType().getFieldNames()));
      }
      columns.add(field.getIndex());
    }
    return columns;
  }

  private Digest digest(@Nullable Object[] row, List<Integer> columns) {
    return Digest.ofValues(values(row, columns));
  }

  private List<@Nullable Object> values(@Nullable Object[] row, List<Integer> columns) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int column : columns) {
      values.add(
          CalciteValues.toArgument(
              row[column], filter.getRowType().getFieldList().get(column).getType()));
    }
    return values;
  }
}
