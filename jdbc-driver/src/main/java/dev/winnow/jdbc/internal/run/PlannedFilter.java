package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Complement;
import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.block.WrittenHint;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.TableFacts;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.ScanQuery;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One block, planned by Calcite and typed by the backend. Making one costs no call. */
final class PlannedFilter {
  private final Execution execution;
  private final Request.Query query;
  private final ExpensiveBlock block;
  private final Hint hint;
  private final SourceColumns source;
  private final ApproximateFilter operator;
  private final BlockSql rows;
  private final ScanShape shape;
  private final Span selectList;

  /** The splice must have a cheap condition in place of every block that this one reads. */
  PlannedFilter(Execution execution, Request.Query query, ExpensiveBlock block, Splice splice)
      throws SQLException {
    this.execution = execution;
    this.query = query;
    this.block = block;
    WrittenHint written = block.hint();
    hint =
        written == null
            ? Hint.exact()
            : written.resolve(
                execution.parameters()::value, execution.session().settings().hintDefaults());
    BlockSql allRows = new BlockSql(query, block.block(), splice.copy());
    source = new SourceColumns(execution, allRows);
    Optional<RowLimit> limit = usableLimit();
    selectList = limit.map(RowLimit::selectList).orElse(Span.EMPTY);
    operator =
        SkeletonPlanner.plan(
            new Skeleton(query.tokens(), block, hint, limit, new Context(execution, source)));
    rows = allRows.filteredBy((CandidateScan) operator.getInput());
    shape = typedShape(limit.map(this::order).orElse(Sql.EMPTY));
  }

  ExpensiveBlock block() {
    return block;
  }

  ApproximateFilter operator() {
    return operator;
  }

  BlockSql rows() {
    return rows;
  }

  ScanShape shape() {
    return shape;
  }

  SourceColumns source() {
    return source;
  }

  String tieBreak() {
    return TieBreak.of(execution, rows, selectList);
  }

  /** The expensive condition, as written. */
  String text() {
    return block.expensiveConjuncts().stream()
        .map(c -> query.tokens().text(c.condition()))
        .collect(Collectors.joining(" AND "));
  }

  /** The expensive condition, whatever its layout and letter case. */
  List<String> words() {
    return conditionTokens().map(token -> token.kind() + token.text()).toList();
  }

  boolean showsComplement() {
    return Complement.isVisible(query.outline(), block.block());
  }

  private Stream<Token> conditionTokens() {
    return block.expensiveConjuncts().stream()
        .flatMapToInt(conjunct -> conjunct.condition().indexes())
        .mapToObj(query.tokens()::get);
  }

  /** The values of the parameters in the expensive condition. */
  List<@Nullable Object> parameterValues() {
    List<@Nullable Object> values = new ArrayList<>();
    conditionTokens()
        .mapToInt(Token::parameter)
        .filter(index -> index > 0)
        .forEach(index -> values.add(execution.parameters().value(index)));
    return values;
  }

  /** A statement for the index that would let groups be fetched one by one, if it is missing. */
  Optional<String> indexAdvice() {
    if (hint.group().isEmpty()
        || !execution.dialect().has(Dialect.Trait.GROUP_INDEXES)
        || new Context(execution, source).indexOn(hint.group()).isPresent()) {
      return Optional.empty();
    }
    SourceColumns.Column column = source.resolve("group", hint.group().get(0));
    UnaryOperator<String> quote = execution.dialect()::quote;
    return Optional.ofNullable(column.item())
        .map(SourceItem::table)
        .map(
            table ->
                "CREATE INDEX %s ON %s (%s)"
                    .formatted(
                        quote.apply(table.last() + "_" + column.name()),
                        table.sql(quote),
                        quote.apply(column.name())));
  }

  private Optional<RowLimit> usableLimit() {
    return RowLimit.of(query.tokens(), block.block(), execution.parameters()::value)
        .filter(limit -> limit.order().stream().noneMatch(this::holdsSubquery))
        .filter(limit -> query.mode() != Request.Mode.ESTIMATE)
        .filter(
            limit ->
                limit.order().isEmpty() || execution.dialect().has(Dialect.Trait.WINDOW_FUNCTIONS));
  }

  /** A subquery may read rows that are not decided yet when this block is scanned. */
  private boolean holdsSubquery(RowLimit.SortKey key) {
    return key.expression().indexes().anyMatch(i -> query.tokens().get(i).is("SELECT"));
  }

  private Sql order(RowLimit limit) {
    Splice splice = rows.splice();
    return Sql.join(
        ", ",
        limit.order().stream()
            .map(
                key -> Sql.fill("{} {}", splice.sql(key.expression()), splice.sql(key.direction())))
            .toList());
  }

  /**
   * The whole statement has been checked by now, so a block that fails alone reads its
   * surroundings.
   */
  private ScanShape typedShape(Sql order) throws SQLException {
    boolean ranked =
        !hint.isExact()
            || query.mode() == Request.Mode.ESTIMATE
            || (operator.page().isPresent() && order.isEmpty());
    try {
      return execution.shielded(
          () -> {
            ScanShape typed =
                ScanShape.of(execution.dialect(), operator, rows, source, ranked, order);
            execution.validate(
                ScanQuery.of(execution.dialect(), rows, typed, typed.key(execution.dialect(), 0)));
            return typed;
          });
    } catch (SQLException e) {
      if (query.tokens().enclosing(block.block().keyword()) < 0 || !isUnknownName(e)) {
        throw e;
      }
      throw new WinnowException(
          UNSUPPORTED,
          "The block that calls "
              + block.calls().get(0).function()
              + " does not run by itself, so it seems to be correlated with the query round it."
              + " Filter in a WITH entry of its own, and refer to that. The database said: "
              + e.getMessage(),
          e);
    }
  }

  private static boolean isUnknownName(SQLException failure) {
    return Set.of("42703", "42P01", "42S22", "42S02", "42122")
            .contains(String.valueOf(failure.getSQLState()))
        || String.valueOf(failure.getMessage())
            .matches("(?is).*(not found|no such column|cannot be resolved).*");
  }

  private record Context(Execution execution, SourceColumns source) implements BlockContext {
    @Override
    public DeclaredFunction function(String name) {
      return execution.session().function(name);
    }

    @Override
    public @Nullable Object parameter(int index) {
      return execution.parameters().value(index);
    }

    @Override
    public boolean isColumn(ColumnName name) {
      return source.contains(name);
    }

    @Override
    public Optional<String> indexOn(List<ColumnName> columns) {
      if (!execution.dialect().has(Dialect.Trait.GROUP_INDEXES)
          || execution.dialect().fingerprint(List.of(), 0).isEmpty()) {
        return Optional.empty();
      }
      return columns.stream()
          .flatMap(name -> indexOn(source.resolve("group", name)).stream())
          .findFirst();
    }

    private Optional<String> indexOn(SourceColumns.Column column) {
      return Optional.ofNullable(column.item())
          .map(SourceItem::table)
          .flatMap(
              table ->
                  execution.attempt(
                      () ->
                          new TableFacts(execution.session().connection(), table)
                              .indexOn(column.name())))
          .flatMap(index -> index);
    }
  }
}
