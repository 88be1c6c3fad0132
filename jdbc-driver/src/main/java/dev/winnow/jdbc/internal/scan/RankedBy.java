package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.hint.ScoreCall;
import dev.winnow.calcite.internal.plan.Placeholder;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Condition;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a scan fetches for a learned ranking.
 *
 * @param columns those of the values, if they are learned from, and then those of the features
 * @param features what is fetched only to learn from
 * @param score the function of the hint's {@code score}, over an input's {@link ScanShape#keyed}
 *     values
 * @param scoreArguments those of its columns that are no value. They count as part of the input
 * @param keyedSides of the values, and then of those arguments
 * @param join null unless the values read two tables
 */
public record RankedBy(
    List<ClueColumn> columns,
    List<Expression> features,
    Condition.@Nullable CallSite score,
    List<Expression> scoreArguments,
    List<JoinSide> keyedSides,
    @Nullable JoinTables join) {
  static final RankedBy NOTHING =
      new RankedBy(List.of(), List.of(), null, List.of(), List.of(), null);

  /** Resolves the hint's names, and has the backend type them. */
  static RankedBy of(
      Hint hint,
      List<Placeholder> values,
      SourceColumns source,
      @Nullable JoinTables join,
      boolean learnsFromAll,
      int furtherKeyed)
      throws SQLException {
    return new Builder(values, source, join).build(hint, learnsFromAll, furtherKeyed);
  }

  /** The columns that are values, and so are not fetched again. */
  int valueColumns() {
    return columns.size() - features.size();
  }

  /** What one table has of it, given that the first so many keyed values are the condition's. */
  RankedBy of(JoinSide side, int values) {
    return new RankedBy(
        columns.stream()
            .filter(column -> column.side() == side)
            .map(column -> new ClueColumn(column.name(), column.role(), JoinSide.NEITHER))
            .toList(),
        IntStream.range(0, features.size())
            .filter(i -> columns.get(valueColumns() + i).side() == side)
            .mapToObj(features::get)
            .toList(),
        null,
        IntStream.range(0, scoreArguments.size())
            .filter(i -> keyedSides.get(values + i) == side)
            .mapToObj(scoreArguments::get)
            .toList(),
        List.of(),
        null);
  }

  private static final class Builder {
    private final List<Placeholder> values;
    private final SourceColumns source;
    private final Dialect dialect;
    private final @Nullable JoinTables join;
    private final List<ClueColumn> columns = new ArrayList<>();
    private final List<Expression> features = new ArrayList<>();
    private final List<Expression> scoreArguments = new ArrayList<>();
    private final List<JoinSide> keyedSides = new ArrayList<>();

    Builder(List<Placeholder> values, SourceColumns source, @Nullable JoinTables join) {
      this.values = values;
      this.source = source;
      this.join = join;
      dialect = source.execution().dialect();
    }

    RankedBy build(Hint hint, boolean learnsFromAll, int furtherKeyed) throws SQLException {
      values.forEach(
          value -> keyedSides.add(join == null ? JoinSide.NEITHER : join.sideOf(value.span())));
      List<SourceColumns.Column> vectors =
          hint.embedding().stream().map(name -> source.resolve("embedding", name)).toList();
      if (learnsFromAll) {
        IntStream.range(0, values.size())
            .forEach(
                i ->
                    columns.add(
                        new ClueColumn(
                            values.get(i).label(), ClueColumn.Role.ARGUMENT, keyedSides.get(i))));
        source
            .learnable(values)
            .forEach(
                (column, typed) -> {
                  if (!vectors.contains(column)) {
                    add(column.name(), ClueColumn.Role.FEATURE, column, dialect.feature(typed));
                  }
                });
      }
      for (ColumnName name : hint.features()) {
        SourceColumns.Column column = source.resolve("features", name);
        add(name.last(), ClueColumn.Role.FEATURE, column, dialect.feature(typed(column)));
      }
      for (SourceColumns.Column column : vectors) {
        add(column.name(), ClueColumn.Role.VECTOR, column, dialect.vector(typed(column)));
      }
      Condition.CallSite score =
          hint.scoreCall().isPresent()
              ? siteOf(hint.scoreCall().get(), values.size() + furtherKeyed)
              : null;
      return new RankedBy(columns, features, score, scoreArguments, keyedSides, join);
    }

    private void add(
        String name, ClueColumn.Role role, SourceColumns.Column column, Expression fetched) {
      columns.add(new ClueColumn(name, role, sideOf(column)));
      features.add(fetched);
    }

    private Condition.CallSite siteOf(ScoreCall call, int firstOwn) throws SQLException {
      DeclaredFunction function = source.execution().function(call.function());
      Map<Integer, @Nullable Object> constants = new HashMap<>();
      int[] places = new int[call.arguments().size()];
      for (int i = 0; i < places.length; i++) {
        ColumnName name = call.arguments().get(i).column();
        if (name == null) {
          constants.put(i, call.arguments().get(i).constant());
        } else {
          places[i] = placeOf(source.resolve("score", name), firstOwn);
        }
      }
      function.transport().checkArity(places.length);
      function.transport().checkConstants(places.length, constants);
      return new Condition.CallSite(
          function,
          keyed -> {
            List<@Nullable Object> arguments = new ArrayList<>();
            IntStream.range(0, places.length)
                .forEach(
                    i ->
                        arguments.add(
                            constants.containsKey(i) ? constants.get(i) : keyed.get(places[i])));
            return arguments;
          });
    }

    private int placeOf(SourceColumns.Column column, int firstOwn) throws SQLException {
      OptionalInt value =
          IntStream.range(0, values.size())
              .filter(i -> source.isColumn(values.get(i), column))
              .findFirst();
      if (value.isPresent()) {
        return value.getAsInt();
      }
      scoreArguments.add(typed(column));
      keyedSides.add(sideOf(column));
      return firstOwn + scoreArguments.size() - 1;
    }

    private JoinSide sideOf(SourceColumns.Column column) {
      return join == null ? JoinSide.NEITHER : join.sideOf(column);
    }

    private Expression typed(SourceColumns.Column column) throws SQLException {
      return source.typesOf(List.of(column.sql())).get(0);
    }
  }
}
