package dev.winnow.jdbc.internal.estimate;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import dev.winnow.jdbc.internal.scan.Columns;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The keys of an estimate's groups, and the SQL by which the backend tells their values apart. Two
 * that it holds equal, such as 'a' and 'A', may have two <em>spellings</em>, each with a key of its
 * own.
 */
final class GroupSpellings {
  private static final Set<ValueKind> SPELT_ONE_WAY =
      Set.of(ValueKind.TEXT, ValueKind.OTHER, ValueKind.INTEGER, ValueKind.BOOLEAN);

  private final Dialect dialect;
  private final List<Span> keys;
  private final List<Expression> types;
  private final List<ScenarioRows.Copy> copies;

  private GroupSpellings(
      Dialect dialect, List<Span> keys, List<Expression> types, List<ScenarioRows.Copy> copies) {
    this.dialect = dialect;
    this.keys = keys;
    this.types = types;
    this.copies = copies;
  }

  static GroupSpellings of(Execution execution, Summary summary, ScenarioRows rows)
      throws SQLException {
    List<Expression> types =
        Columns.typed(
            execution,
            summary.keys().stream().map(rows.copies().get(0).text()::sql).toList(),
            named -> rows.top().probe(Columns.named(named)));
    return new GroupSpellings(execution.dialect(), summary.keys(), types, rows.copies());
  }

  int size() {
    return keys.size();
  }

  /** One key in each passing scenario. */
  List<Sql> copiesOf(int key) {
    return copies.stream().map(copy -> copy.text().sql(keys.get(key))).toList();
  }

  /** The keys that no answer bears on. They make the strata. */
  int[] fixed() {
    return IntStream.range(0, size())
        .filter(key -> copiesOf(key).stream().distinct().count() == 1)
        .toArray();
  }

  /** In a form that loses nothing on its way to a fingerprint. */
  List<Expression> transported(Splice text, IntStream some) {
    return some.mapToObj(
            key ->
                dialect.transport(
                    new Expression(
                        Sql.fill("({})", text.sql(keys.get(key))),
                        types.get(key).kind(),
                        types.get(key).arrayType())))
        .toList();
  }

  InputKey spelling(Splice text) {
    return InputKey.of(dialect, transported(text, IntStream.range(0, size())), null, 0);
  }

  List<Sql> spellings() {
    return copies.stream().map(copy -> spelling(copy.text()).sql()).toList();
  }

  /**
   * Whether grouping by the transported keys keeps all spellings apart. 1.0 and 1.00 it does not.
   */
  boolean areApartOnceTransported() {
    return dialect.has(Dialect.Trait.COMPARES_TRANSPORTED_EXACTLY)
        && types.stream()
            .map(Expression::kind)
            .allMatch(kind -> kind.isMoment() || SPELT_ONE_WAY.contains(kind));
  }

  InputKey stratumSpelling() {
    return InputKey.of(dialect, transported(copies.get(0).text(), Arrays.stream(fixed())), null, 0);
  }
}
