package dev.winnow.jdbc.internal.filter;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Complement;
import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.block.WrittenHint;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.GroupIndexScan;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.operator.BackendContext;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.GroupQueries;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScanPlan;
import dev.winnow.jdbc.internal.scan.ScanQuery;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.jspecify.annotations.Nullable;

/** One block, planned by Calcite and typed by the backend. Making one costs no call. */
public final class PlannedFilter {
  private final Execution execution;
  private final Request.Query query;
  private final ExpensiveBlock block;
  private final ApproximateFilter operator;
  private final ScanPlan scan;
  private final Span selectList;

  private PlannedFilter(
      Execution execution,
      Request.Query query,
      ExpensiveBlock block,
      ApproximateFilter operator,
      ScanPlan scan,
      Span selectList) {
    this.execution = execution;
    this.query = query;
    this.block = block;
    this.operator = operator;
    this.scan = scan;
    this.selectList = selectList;
  }

  /** The splice must have a cheap condition in place of every block that this one reads. */
  public static PlannedFilter of(
      Execution execution, Request.Query query, ExpensiveBlock block, Splice splice)
      throws SQLException {
    WrittenHint written = block.hint();
    Hint hint =
        written == null
            ? Hint.exact()
            : written.resolve(execution.parameters()::value, execution.settings().hintDefaults());
    BlockSql allRows = new BlockSql(query, block.block(), splice.copy());
    SourceColumns source = new SourceColumns(execution, allRows);
    Optional<RowLimit> limit = usableLimit(execution, query, block);
    ApproximateFilter operator =
        SkeletonPlanner.plan(
            new Skeleton(
                query.tokens(), block, hint, limit, new BackendContext(execution, source)));
    BlockSql rows = allRows.filteredBy((CandidateScan) operator.getInput());
    Sql order = limit.map(found -> order(found, rows.splice())).orElse(Sql.EMPTY);
    boolean ranked =
        !hint.isExact()
            || query.mode() == Request.Mode.ESTIMATE
            || (operator.page().isPresent() && order.isEmpty());
    ScanPlan scan =
        typed(
            execution,
            block,
            query.tokens(),
            () ->
                new ScanPlan(
                    rows,
                    source,
                    ScanShape.of(execution.dialect(), operator, rows, source, ranked, order)));
    return new PlannedFilter(
        execution,
        query,
        block,
        operator,
        scan,
        limit.map(RowLimit::selectList).orElse(Span.EMPTY));
  }

  ExpensiveBlock block() {
    return block;
  }

  ApproximateFilter operator() {
    return operator;
  }

  BlockSql rows() {
    return scan.rows();
  }

  ScanShape shape() {
    return scan.shape();
  }

  SourceColumns source() {
    return scan.source();
  }

  String tieBreak() {
    return TieBreak.of(execution, rows(), selectList);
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
    return Complement.isVisible(query.tree(), block.block());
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

  void explain(List<String> lines, Splice statement) {
    Dialect dialect = execution.dialect();
    InputKey key = shape().key(dialect, 0);
    lines.addAll(RelOptUtil.toString(operator).lines().toList());
    if (operator.getInput() instanceof GroupIndexScan) {
      GroupQueries queries = new GroupQueries(dialect, rows(), shape());
      List<@Nullable Object> values = Collections.nCopies(shape().groups().size(), "");
      lines.add("Group sizes: " + queries.sizes());
      lines.add(
          "Group fetch: "
              + queries.fetch(
                  Sql.of("<group>"), values, Sql.of("winnow_place IN (<sample>)"), true));
    } else {
      lines.add("Scan: " + ScanQuery.of(dialect, rows(), shape(), key));
    }
    indexAdvice()
        .ifPresent(
            advice ->
                lines.add(
                    "Advice: with this index, discarded groups stay in the database: " + advice));
    block.replaceCondition(statement, Sql.fill("{} IN (<matching keys>)", key.sql()));
  }

  /** A statement for the index that would let groups be fetched one by one, if it is missing. */
  private Optional<String> indexAdvice() {
    Hint hint = operator.hint();
    if (hint.group().isEmpty()
        || !execution.dialect().has(Dialect.Trait.GROUP_INDEXES)
        || new BackendContext(execution, source()).indexOn(hint.group()).isPresent()) {
      return Optional.empty();
    }
    SourceColumns.Column column = source().resolve("group", hint.group().get(0));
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

  private static Optional<RowLimit> usableLimit(
      Execution execution, Request.Query query, ExpensiveBlock block) {
    return RowLimit.of(query.tokens(), block.block(), execution.parameters()::value)
        .filter(
            limit -> limit.order().stream().noneMatch(key -> holdsSubquery(query.tokens(), key)))
        .filter(limit -> query.mode() != Request.Mode.ESTIMATE)
        .filter(
            limit ->
                limit.order().isEmpty() || execution.dialect().has(Dialect.Trait.WINDOW_FUNCTIONS));
  }

  /** A subquery may read rows that are not decided yet when this block is scanned. */
  private static boolean holdsSubquery(Tokens tokens, RowLimit.SortKey key) {
    return key.expression().indexes().anyMatch(i -> tokens.get(i).is("SELECT"));
  }

  private static Sql order(RowLimit limit, Splice splice) {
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
  private static ScanPlan typed(
      Execution execution, ExpensiveBlock block, Tokens tokens, SqlErrors.Work<ScanPlan> planning)
      throws SQLException {
    try {
      return execution.shielded(
          () -> {
            ScanPlan scan = planning.run();
            execution.validate(
                ScanQuery.of(
                    execution.dialect(),
                    scan.rows(),
                    scan.shape(),
                    scan.shape().key(execution.dialect(), 0)));
            return scan;
          });
    } catch (SQLException e) {
      if (tokens.enclosing(block.block().keyword()) < 0 || !isUnknownName(e)) {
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
}
