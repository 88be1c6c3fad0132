package dev.winnow.jdbc.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.MovedSteps;
import dev.winnow.jdbc.internal.dialect.Dialect;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds queries over those of a block's rows that the statement goes on to use. What a query asks
 * of each row is handed outward as further columns, so that the backend itself applies the user's
 * outer filters and joins, as they are written.
 *
 * @param inPlace the statement with nothing in it that the operator has yet to decide
 * @param isOutput whether the rows are those that leave the block, after its groups and windows
 * @param guard holds for the rows that need an answer; empty if all do
 * @param page the rows to take; null for all
 */
public record UsedRows(
    Dialect dialect,
    BlockSql own,
    Splice inPlace,
    MovedSteps moved,
    boolean isOutput,
    Sql guard,
    @Nullable RowLimit page) {
  static final String PLACE = "winnow_place";
  private static final String NEEDED = "winnow_needed";

  public UsedRows taking(@Nullable RowLimit rows) {
    return new UsedRows(dialect, own, inPlace, moved, isOutput, guard, rows);
  }

  public UsedRows asOutput() {
    return new UsedRows(dialect, own, inPlace, moved, true, guard, page);
  }

  public UsedRows unguarded() {
    return new UsedRows(dialect, own, inPlace, moved, isOutput, Sql.EMPTY, page);
  }

  /** After a further edit of the statement. */
  public UsedRows edited(Consumer<Splice> edit) {
    Splice ownEdited = own.splice().copy();
    Splice allEdited = inPlace.copy();
    edit.accept(ownEdited);
    edit.accept(allEdited);
    return new UsedRows(dialect, own.over(ownEdited), allEdited, moved, isOutput, guard, page);
  }

  /** Whether the guard may rank the rows, and so cannot stand in WHERE. */
  public boolean guardMayRank() {
    return !guard.isEmpty()
        && (own.isCorrelated() || SelectList.of(own.tokens(), own.block()).isDistinct());
  }

  /** All the text that chooses the rows, beyond the block's own tables and conditions. */
  public List<Span> outerText() {
    return entries().stream()
        .map(Step.Entry::block)
        .flatMap(
            block -> Stream.concat(block.sources().stream(), Stream.of(block.get(Clause.WHERE))))
        .toList();
  }

  /**
   * A whole query.
   *
   * @param columns expressions over the block, by the names that they get
   * @param around makes the query from a SELECT of those columns
   */
  public Sql query(Map<String, Sql> columns, UnaryOperator<Sql> around) {
    return query(columns, Sql.EMPTY, around);
  }

  /** A query for the columns' types, and no rows. */
  public Sql probe(Map<String, Sql> columns) {
    if (!isOutput) {
      return own.probe(Columns.named(columns));
    }
    return new UsedRows(dialect, own, inPlace, MovedSteps.NONE, true, Sql.EMPTY, null)
        .edited(splice -> BlockEdits.addCondition(splice, own.block(), Sql.of("1 = 0")))
        .query(columns, select -> Sql.fill("SELECT * FROM ({}) winnow_probe WHERE 1 = 0", select));
  }

  /** A query that has a row if two of the first rows have one place in the order. */
  public Sql tiesAmongFirst(long rows) {
    Splice edited = withoutOpenConditions();
    List<Sql> keys = new ArrayList<>(requireNonNull(limit().order()).expressions(edited));
    keys.addAll(BlockEdits.addedSortKeys(edited, limit().block()));
    Map<String, Sql> columns = Columns.numbered(keys.isEmpty() ? List.of(Sql.of("0")) : keys);
    BlockSql top = top(edited);
    return top.statement(
        Sql.fill(
            "SELECT 1 FROM ({}) winnow_first GROUP BY {} HAVING COUNT(*) > 1",
            top.selectThen(Columns.named(columns), ending(edited, new RowLimit(0, rows, -1))),
            String.join(", ", columns.keySet())));
  }

  /** With a last sort key, one more column gives each row's place in the LIMIT's order. */
  Sql query(Map<String, Sql> columns, Sql lastSortKey, UnaryOperator<Sql> around) {
    boolean guardsInWhere = !isOutput && page == null && entries().isEmpty() && !guardMayRank();
    Map<String, Sql> asked =
        guard.isEmpty() || guardsInWhere ? new LinkedHashMap<>(columns) : guarded(columns);
    if (!lastSortKey.isEmpty()) {
      asked.put(PLACE, lastSortKey);
    }
    Splice edited = entries().isEmpty() && !isOutput ? own.splice() : withoutOpenConditions();
    Map<String, Sql> atTop = handOutward(asked, edited);
    atTop.computeIfPresent(
        PLACE,
        (name, key) ->
            Sql.fill(
                "ROW_NUMBER() OVER (ORDER BY {}, {})",
                Sql.join(", ", requireNonNull(limit().order()).sql(edited)),
                key));
    BlockSql top = top(edited);
    Sql select;
    if (isOutput && entries().isEmpty()) {
      select = output(atTop, edited);
    } else if (page != null) {
      select =
          Sql.fill(
              "SELECT * FROM ({}) winnow_page",
              top.selectThen(Columns.named(atTop), ending(edited, page)));
    } else {
      select =
          guard.isEmpty() || !guardsInWhere
              ? top.select(Columns.named(atTop))
              : top.select(Columns.named(atTop), guard);
    }
    if (asked.containsKey(NEEDED)) {
      select =
          Sql.fill(
              "SELECT {} FROM ({}) winnow_guarded WHERE {} = 1",
              String.join(", ", columns.keySet()),
              select,
              NEEDED);
    }
    return top.statement(around.apply(select));
  }

  /**
   * An argument is computed only where the statement would compute it, since elsewhere it may fail.
   */
  private Map<String, Sql> guarded(Map<String, Sql> columns) {
    Map<String, Sql> guarded = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> guarded.put(name, Sql.fill("CASE WHEN {} THEN {} END", guard, column)));
    guarded.put(NEEDED, Sql.fill("CASE WHEN {} THEN 1 ELSE 0 END", guard));
    return guarded;
  }

  /**
   * Adds the columns to each subquery on the way, and returns them as the outermost block sees
   * them.
   */
  private Map<String, Sql> handOutward(Map<String, Sql> columns, Splice edited) {
    Map<String, Sql> handed = new LinkedHashMap<>(columns);
    Block block = own.block();
    for (Step.Entry entry : entries()) {
      Block inner = block;
      handed.replaceAll(
          (name, column) ->
              BlockEdits.handOn(edited, own.tokens(), inner, entry.columnList(), column, name));
      block = entry.block();
    }
    return handed;
  }

  /** The block keeps its own items, since its other clauses may name them. */
  private Sql output(Map<String, Sql> columns, Splice edited) {
    Block block = own.block();
    SelectList list = SelectList.of(own.tokens(), block);
    if (!list.modifiers().isEmpty()) {
      edited.replace(list.modifiers(), Sql.EMPTY);
    }
    Columns.named(columns).forEach(item -> BlockEdits.addItem(edited, block, list, item));
    Sql text =
        page == null
            ? edited.sql(block.upTo(Clause.GROUPING))
            : Sql.fill(
                "{} {}",
                edited.sql(block.upTo(Clause.ORDER_BY)),
                dialect.page(page.offset(), page.count()));
    return own.insideWithClauses(
        Sql.fill("SELECT {} FROM ({}) winnow_output", String.join(", ", columns.keySet()), text));
  }

  private Splice withoutOpenConditions() {
    Splice edited = inPlace.copy();
    List<Step.Filter> filters = moved.ofKind(Step.Filter.class);
    Aggregation aggregation = Aggregation.of(own.tree(), own.block());
    Stream<Span> afterGroups =
        Stream.of(aggregation.having(), aggregation.qualify())
            .flatMap(clause -> own.tree().conjuncts(clause).stream());
    Stream.concat(
            filters.stream().flatMap(filter -> filter.open().stream()),
            afterGroups.filter(
                span -> filters.stream().noneMatch(filter -> filter.known().contains(span))))
        // A QUALIFY must keep some window.
        .forEach(
            span ->
                edited.replace(
                    span,
                    Sql.of(
                        aggregation.qualify().contains(span)
                            ? "ROW_NUMBER() OVER () > 0"
                            : "1 = 1")));
    moved
        .ofKind(Step.UnknownOrder.class)
        .forEach(unknown -> BlockEdits.dropOrder(edited, unknown.block()));
    return edited;
  }

  /** The outermost block that takes part. */
  private BlockSql top(Splice edited) {
    if (entries().isEmpty()) {
      return isOutput ? own.over(edited) : own;
    }
    Step.Entry last = entries().get(entries().size() - 1);
    Block block = last.block();
    List<Span> conditions =
        moved.ofKind(Step.Filter.class).stream()
            .filter(filter -> filter.block().equals(block))
            .flatMap(filter -> filter.known().stream())
            .toList();
    List<SourceItem> others =
        SourceItem.all(own.tokens(), block).stream()
            .filter(item -> !item.equals(last.item()))
            .toList();
    return new BlockSql(
        own.tree(),
        block,
        edited,
        moved.skipsJoin()
            ? new SourceRows(List.of(last.item().span()), Span.EMPTY, List.of(), conditions, others)
            : SourceRows.where(block, conditions),
        null);
  }

  private Sql ending(Splice edited, RowLimit rows) {
    List<Sql> keys = new ArrayList<>(requireNonNull(limit().order()).sql(edited));
    keys.addAll(BlockEdits.addedSortKeys(edited, limit().block()));
    return Sql.fill(
        "{}{} {}",
        keys.isEmpty() ? "" : "ORDER BY ",
        Sql.join(", ", keys),
        dialect.page(rows.offset(), rows.count()));
  }

  private Step.Limit limit() {
    return moved.limit().orElseThrow();
  }

  private List<Step.Entry> entries() {
    return moved.ofKind(Step.Entry.class);
  }
}
