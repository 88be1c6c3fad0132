package dev.winnow.jdbc.internal.operator;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.flow.Adoption;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.Pending;
import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.flow.Schedule;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.request.HintOwners;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.request.WrittenHint;
import dev.winnow.calcite.internal.source.SourceText;
import dev.winnow.calcite.internal.summary.Summaries;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.repeat.Relations;
import dev.winnow.jdbc.internal.repeat.RepeatableSources;
import dev.winnow.jdbc.internal.repeat.Trials;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement on its way to the backend: the results that are in it so far, and the operators still
 * to run.
 */
public final class Draft implements Trials {
  private final Execution execution;
  private final Request.Query query;
  private final BackendFacts facts;
  private final Pending pending;

  /** Those that are needed, whether or not they have run. */
  private final List<Expensive> parts;

  private final SourceText text;
  private final RepeatableSources sources;
  private final Splice statement;
  private final Set<WrittenHint> filterHints;
  private final Summaries summaries;

  private Draft(
      Execution execution,
      Request.Query query,
      Splice statement,
      BackendFacts facts,
      Pending pending,
      SourceText text,
      Relations relations,
      Summaries summaries) {
    this.summaries = summaries;
    this.execution = execution;
    this.query = query;
    this.statement = statement;
    this.facts = facts;
    this.pending = pending;
    parts = new ArrayList<>(pending.parts());
    this.text = text;
    filterHints =
        pending.parts().stream()
            .filter(ExpensiveBlock.class::isInstance)
            .flatMap(filter -> Stream.ofNullable(filter.hint()))
            .collect(Collectors.toSet());
    sources = new RepeatableSources(execution, query, text, relations, this);
  }

  /** The statement must have stand-ins for all but these parts. */
  public static Draft of(
      Execution execution, Request.Query query, Splice statement, List<Expensive> parts) {
    SourceText text = new SourceText(query, execution.functionNames());
    Relations relations = new Relations(execution, query.tokens().syntax());
    Splice free = StandIns.in(statement, execution, query.tokens(), parts, "1 = 0");
    BackendFacts facts = new BackendFacts(execution, query, text, relations, free);
    if (execution.dialect().has(Dialect.Trait.JOINS_REACH_BELOW_LIMIT)) {
      LimitFences.writeInto(statement, query.tree(), facts);
    }
    List<Expensive> all =
        new Adoption(query.tree(), facts, written -> resolve(execution, written)).apply(parts);
    Pending pending = Pending.of(query.tree(), facts, all);
    Summaries summaries =
        Summaries.of(
            query.tree(),
            facts,
            new Schedule(pending, text),
            pending,
            part -> writtenHint(execution, part),
            block ->
                new BackendContext(
                    execution,
                    new SourceColumns(execution, BlockSql.of(query.tree(), block, free))),
            execution.functionNames());
    Draft draft =
        new Draft(execution, query, statement, facts, pending, text, relations, summaries);
    facts.trustGaps(draft.sources::isClosed);
    return draft;
  }

  public Execution execution() {
    return execution;
  }

  public Request.Query query() {
    return query;
  }

  public BlockFacts facts() {
    return facts;
  }

  public Pending pending() {
    return pending;
  }

  public RepeatableSources sources() {
    return sources;
  }

  public Schedule schedule(Pending among) {
    return new Schedule(among, text);
  }

  /** The operators to run next, among some that are pending. */
  public List<Expensive> next(Pending among) {
    return schedule(among).next(summaries.all().stream().map(Summary::parts).toList());
  }

  /** With the results so far. Editing it edits the answer. */
  public Splice statement() {
    return statement;
  }

  /** Whether a hint covers a filter, be it one that has run. */
  public boolean filtersUnder(WrittenHint hint) {
    return filterHints.contains(hint);
  }

  /** Whether a hint makes any operator approximate, be it one that has run. */
  public boolean approximatesUnder(WrittenHint hint) {
    return approximateParts(hint).findAny().isPresent();
  }

  private Stream<Expensive> approximateParts(@Nullable WrittenHint hint) {
    return parts.stream().filter(part -> Objects.equals(part.hint(), hint) && isApproximate(part));
  }

  /** Operators that are approximate under one hint share its rho. */
  public Hint hintOf(Expensive part) {
    long sharing =
        !isApproximate(part)
            ? 1
            : approximateParts(part.hint())
                .map(other -> partsWith(other).get(0))
                .distinct()
                .count();
    return sharing > 1 ? wholeHint(part).sharingRho((int) sharing) : wholeHint(part);
  }

  /** Whether its result may be wrong for some rows. */
  public boolean isApproximate(Expensive part) {
    return (part instanceof ExpensiveValue value && summaries.with(part).isEmpty())
        ? isPredicted(value)
        : !wholeHint(part).isExact();
  }

  /** Only a plain column of the select list is. */
  private boolean isPredicted(ExpensiveValue value) {
    return wholeHint(value).predicts()
        && value.place() == ExpensiveValue.Place.ROWS
        && value.subquery() == null
        && value.calls().stream()
            .anyMatch(call -> value.block().get(Clause.SELECT).contains(call.span()))
        && HintOwners.obstacleToApproximation(query.tree(), value.block()) == null
        && !facts.isCorrelated(value.block());
  }

  /** Only an estimate's parts keep an error. */
  private Hint wholeHint(Expensive part) {
    Hint written = writtenHint(execution, part);
    if (written.tolerance().isEmpty() || summaries.with(part).isPresent()) {
      return written;
    }
    return summaries.obstacleTo(part).isPresent() ? written.everyInput() : written.forRows();
  }

  /**
   * Whether it was to be estimated or predicted, and is exact. Nobody has then agreed to pay for
   * all its inputs.
   */
  public boolean isExactUnasked(Expensive part) {
    Hint written = writtenHint(execution, part);
    return (written.tolerance().isPresent() || written.predicts())
        && wholeHint(part).isExact()
        && !isApproximate(part);
  }

  public Summaries summaries() {
    return summaries;
  }

  /** All the parts of the operator that this one stands for. */
  public List<Expensive> partsWith(Expensive part) {
    return summaries.with(part).map(Summary::parts).orElse(List.of(part));
  }

  public String textOf(Expensive part) {
    return summaries
        .with(part)
        .map(summary -> summary.text(query.tokens()))
        .orElseGet(() -> part.text(query.tokens()));
  }

  /** A copy in which the backend can run all but this filter, or all if it is a value. */
  public Splice without(Expensive own) {
    return withStandIns(statement, own);
  }

  /**
   * Some rows of an operator's block. If it is correlated, they are joined to the outer rows that
   * need them.
   */
  public BlockSql rows(Expensive part, Splice edited, SourceRows rows, Route.Reach reach) {
    Block block = part.block();
    boolean readsSubtotals =
        OuterScope.of(query.tree(), block)
            .filter(
                scope ->
                    Aggregation.of(query.tree(), scope.block()).hasSubtotals()
                        && !scope.block().get(Clause.WHERE).contains(scope.token())
                        && !scope.block().get(Clause.FROM).contains(scope.token()))
            .isPresent();
    if (readsSubtotals && facts.isCorrelated(block)) {
      throw new WinnowException(
          UNSUPPORTED,
          "An expensive function cannot stand in a subquery that is correlated with a ROLLUP or the"
              + " like. Put the ROLLUP into a subquery of its own.");
    }
    BlockSql all = facts.rows(block, edited, rows, pending::isKnown);
    return all.isCorrelated() && reach == Route.Reach.STATEMENT
        ? OuterRows.used(this, part, edited).map(all::forOuterRows).orElse(all)
        : all;
  }

  /** Says so if a correlated block runs for outer rows that a LIMIT leaves out. */
  public void noteOuterRows(BlockSql rows, Notes notes) {
    boolean isCut =
        facts.maxRows() > 0
            || query.tree().blocks().stream()
                .anyMatch(
                    block ->
                        !rows.block().span().contains(block.keyword())
                            && RowLimit.isIn(query.tokens(), block));
    if (rows.isCorrelated() && isCut && !rows.isLimitedOutside()) {
      notes.note(
          "This correlated subquery was decided also for rows that a LIMIT may leave out. An ORDER"
              + " BY without ties would spare those calls, unless the subquery stands in a"
              + " condition.");
    }
  }

  /** Leaves an operator's stand-in for good. */
  public void drop(Expensive part) {
    if (part instanceof ExpensiveBlock filter) {
      filter.replaceCondition(statement, Sql.of("1 = 0"));
    } else {
      Splice free = withStandIns(statement, part);
      part.calls().forEach(call -> statement.replace(call.span(), free.sql(call.span())));
    }
    pending.remove(part);
    parts.remove(part);
  }

  /** For an operator whose result is in the statement. */
  public void settle(Expensive part) {
    partsWith(part).forEach(pending::remove);
    partsWith(part).forEach(sources::freeze);
  }

  @Override
  public BlockSql rows(Block block, Splice edited) {
    return facts.rows(
        block,
        StandIns.in(edited, execution, query.tokens(), pending.parts(), "1 = 1"),
        SourceRows.all(block),
        condition -> false);
  }

  /** A filter's whole condition is checked, since the edit may stand in an argument. */
  @Override
  public boolean accepts(Expensive reader, Splice edited) {
    Splice trial = withStandIns(edited, reader);
    List<Sql> conditions = new ArrayList<>(List.of(Sql.of("1 = 0")));
    if (reader instanceof ExpensiveBlock filter) {
      conditions.addAll(partsOf(filter, trial));
    } else {
      query.tree().conjuncts(reader.block().get(Clause.WHERE)).stream()
          .filter(this::holdsSubquery)
          .forEach(span -> conditions.add(Sql.fill("({})", trial.sql(span))));
    }
    BlockSql rows =
        facts.rows(reader.block(), trial, SourceRows.all(reader.block()), condition -> false);
    return execution
        .attempt(
            () -> {
              execution.query(
                  rows.statement(rows.select(List.of(Sql.of("1")), conditions.toArray(Sql[]::new))),
                  ResultSet::next);
              if (reader instanceof ExpensiveValue && !query.writes()) {
                execution.validate(trial.statement());
              }
              return true;
            })
        .isPresent();
  }

  /** Only those with a subquery, since the backend may not take {@code f(x) = 1} for a boolean. */
  private List<Sql> partsOf(ExpensiveBlock filter, Splice trial) {
    List<Sql> parts = new ArrayList<>();
    for (Call call : filter.calls()) {
      call.arguments().stream()
          .filter(this::holdsSubquery)
          .forEach(argument -> parts.add(Sql.fill("({}) IS NULL", trial.sql(argument))));
      trial.replace(
          call.span(),
          execution.dialect().answer(null, execution.function(call.function()).returns()));
    }
    filter.conjuncts().stream()
        .flatMap(conjunct -> conjunct.term().leaves())
        .filter(this::holdsSubquery)
        .forEach(leaf -> parts.add(Sql.fill("({})", trial.sql(leaf))));
    return parts;
  }

  private boolean holdsSubquery(Span span) {
    return span.indexes().anyMatch(query.tokens()::opensQuery);
  }

  private Splice withStandIns(Splice edited, Expensive own) {
    Splice free =
        StandIns.in(
            edited,
            execution,
            query.tokens(),
            pending.parts().stream()
                .filter(part -> part instanceof ExpensiveValue || !part.equals(own))
                .toList(),
            "1 = 1");
    if (execution.dialect().has(Dialect.Trait.ALIASES_IN_WHERE)) {
      query
          .tree()
          .blocks()
          .forEach(
              block -> Aliases.writeOut(query.tree(), facts, block, block.get(Clause.WHERE), free));
    }
    return free;
  }

  private static Hint writtenHint(Execution execution, Expensive part) {
    return part.hint() == null ? Hint.exact() : resolve(execution, part.hint());
  }

  private static Hint resolve(Execution execution, WrittenHint written) {
    return written.resolve(execution.parameters()::value, execution.settings().hintDefaults());
  }
}
