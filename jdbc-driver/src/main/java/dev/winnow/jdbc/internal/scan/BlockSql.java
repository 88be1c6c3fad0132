package dev.winnow.jdbc.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.CommonTable;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.Placeholder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds queries over a block's rows from the user's own text. */
public final class BlockSql {
  /**
   * The rows of the block round a correlated one, which is joined to them to run by itself.
   *
   * @param bareNames the columns of those rows that it reads with no qualifier
   * @param used those of them for which the statement needs the block; null for all
   */
  public record Outer(BlockSql rows, List<Sql> bareNames, @Nullable UsedRows used) {}

  private final BlockTree tree;
  private final Block block;
  private final Splice splice;
  private final SourceRows rows;
  private final @Nullable Outer outer;

  public BlockSql(
      BlockTree tree, Block block, Splice splice, SourceRows rows, @Nullable Outer outer) {
    this.tree = tree;
    this.block = block;
    this.splice = splice;
    this.rows = rows;
    this.outer = outer;
  }

  /** All rows of a block's tables. */
  public static BlockSql of(BlockTree tree, Block block, Splice splice) {
    return new BlockSql(tree, block, splice, SourceRows.all(block), null);
  }

  /** The same rows, but only those that pass the scan's cheap conditions. */
  public BlockSql filteredBy(CandidateScan scan) {
    return new BlockSql(
        tree,
        block,
        splice,
        rows.withConditions(scan.conditions().stream().map(Placeholder::span).toList()),
        outer);
  }

  public Splice splice() {
    return splice;
  }

  public Tokens tokens() {
    return tree.tokens();
  }

  public Block block() {
    return block;
  }

  public boolean isCorrelated() {
    return outer != null;
  }

  BlockSql over(Splice edited) {
    return new BlockSql(tree, block, edited, rows, outer);
  }

  public boolean isNarrowedOutside() {
    return outer != null && outer.used() != null;
  }

  /** Whether a correlated block runs only for the outer rows that a LIMIT takes. */
  public boolean isLimitedOutside() {
    return outer != null && outer.used() != null && outer.used().page() != null;
  }

  /** For a correlated block. */
  public BlockSql forOuterRows(UsedRows used) {
    return new BlockSql(
        tree, block, splice, rows, new Outer(used.own(), requireNonNull(outer).bareNames(), used));
  }

  List<Span> conditions() {
    return rows.conditions();
  }

  BlockTree tree() {
    return tree;
  }

  /** All that a correlated block's rows depend on in the blocks round it. */
  public List<Sql> outerValues() {
    Set<Sql> values = new LinkedHashSet<>(outer == null ? List.of() : outer.bareNames());
    splice
        .sql(block.span())
        .replacingOuterNames(
            name -> {
              if (!block.span().contains(name.owner())) {
                values.add(new Sql(List.of(name)));
              }
              return name;
            });
    return List.copyOf(values);
  }

  /** A SELECT over the rows. It is a whole query only once it is inside {@link #statement}. */
  public Sql select(List<Sql> items, Sql... furtherConditions) {
    return insideWithClauses(bareSelect(items, List.of(furtherConditions)));
  }

  /** The same, with an ORDER BY or the like after its conditions. */
  Sql selectThen(List<Sql> items, Sql ending) {
    return insideWithClauses(Sql.fill("{} {}", bareSelect(items, List.of()), ending));
  }

  /** A SELECT that reads no row of the block, but can read its common tables. */
  public Sql selectConstants(List<Sql> items) {
    return insideWithClauses(Sql.fill("SELECT {}", Sql.join(", ", items)));
  }

  public Sql statement(Sql query) {
    List<Sql> clauses = withClauses();
    return clauses.isEmpty() ? query : Sql.fill("{}{}", clauses.get(0), query);
  }

  /** A whole query of any other kind that can read the block's common tables. */
  public Sql withCommonTables(Sql query) {
    return statement(insideWithClauses(query));
  }

  /** A query for the columns of these items, and no rows. */
  public Sql probe(List<Sql> items) {
    return statement(select(items, Sql.of("1 = 0")));
  }

  /** For the select list of a correlated block's scan: tells each row round it from the others. */
  public static Sql outerRowNumber(Block block) {
    return Sql.of(outerAlias(block) + "_row");
  }

  private static String outerAlias(Block block) {
    return "winnow_outer_" + block.keyword();
  }

  static Sql as(Sql expression, String name) {
    return Sql.fill("{} AS {}", expression, name);
  }

  Sql insideWithClauses(Sql select) {
    List<Sql> clauses = withClauses();
    Sql nested = select;
    for (int level = clauses.size() - 1; level > 0; level--) {
      nested = Sql.fill("SELECT * FROM ({}{}) winnow_with", clauses.get(level), nested);
    }
    return nested;
  }

  private Sql bareSelect(List<Sql> items, List<Sql> furtherConditions) {
    List<Sql> where = new ArrayList<>();
    rows.conditions().forEach(condition -> where.add(Sql.fill("({})", splice.sql(condition))));
    if (rows.absent().isEmpty() && rows.outerJoin().isEmpty()) {
      where.addAll(BlockEdits.addedConditions(splice, block));
    }
    where.addAll(furtherConditions);
    Sql list = Sql.join(", ", items);
    Sql tables = tables();
    Sql filter = where.isEmpty() ? Sql.EMPTY : Sql.fill(" WHERE {}", Sql.join(" AND ", where));
    return outer == null
        ? Sql.fill("SELECT {}{}{}{}", list, tables.isEmpty() ? "" : " FROM ", tables, filter)
        : joinedTo(outer, list, tables, filter);
  }

  private Sql tables() {
    Splice edited = splice.copy();
    if (!rows.outerJoin().isEmpty()) {
      edited.replace(rows.outerJoin(), Sql.of("JOIN"));
    }
    rows.dropped().forEach(condition -> edited.replace(condition, Sql.of("1 = 1")));
    return Sql.join(", ", rows.from().stream().map(edited::sql).toList());
  }

  /** The outer rows show only the columns that are read, so that no name becomes ambiguous. */
  private Sql joinedTo(Outer around, Sql list, Sql tables, Sql filter) {
    String alias = outerAlias(block);
    Map<Sql.OuterName, String> columns = new LinkedHashMap<>();
    UnaryOperator<Sql> renamed =
        sql ->
            sql.replacingOuterNames(
                name ->
                    block.span().contains(name.owner())
                        ? name
                        : new Sql.Text(
                            alias
                                + "."
                                + columns.computeIfAbsent(
                                    name, unused -> alias + "_" + columns.size())));
    List<Sql> parts = Stream.of(list, tables, filter).map(renamed).toList();
    Map<String, Sql> shown = new LinkedHashMap<>(Map.of(alias + "_one", Sql.of("1")));
    around.bareNames().forEach(name -> shown.put(name.toString(), name));
    columns.forEach((name, column) -> shown.put(column, new Sql(List.of(name))));
    // After a comma ON could not see the outer rows, but a RIGHT JOIN must not put NULLs for them.
    String join =
        tables.isEmpty()
            ? ""
            : FromClause.of(tokens(), block).padsEarlierTables() ? ", " : " CROSS JOIN ";
    Sql number = outerRowNumber(block);
    Sql outerRows = outerRows(around, shown);
    return Sql.fill(
        "SELECT {} FROM ({}) {}{}{}{}",
        parts.get(0),
        list.toString().contains(number.toString())
            ? Sql.fill(
                "SELECT winnow_each.*, ROW_NUMBER() OVER () AS {} FROM ({}) winnow_each",
                number,
                outerRows)
            : outerRows,
        alias,
        join,
        parts.get(1),
        parts.get(2));
  }

  private static Sql outerRows(Outer around, Map<String, Sql> shown) {
    if (around.used() == null) {
      return around.rows().bareSelect(Columns.named(shown), List.of());
    }
    Map<String, Sql> numbered = Columns.numbered(List.copyOf(shown.values()));
    Iterator<String> names = shown.keySet().iterator();
    String list =
        numbered.keySet().stream()
            .map(column -> column + " AS " + names.next())
            .collect(Collectors.joining(", "));
    return around
        .used()
        .query(numbered, select -> Sql.fill("SELECT {} FROM ({}) winnow_used", list, select));
  }

  /** The WITH clauses that the block reads, outermost first. */
  private List<Sql> withClauses() {
    Map<Integer, List<CommonTable>> byClause =
        tree.commonTablesReadBy(read()).stream()
            .collect(
                Collectors.groupingBy(
                    table -> table.query().from(), TreeMap::new, Collectors.toList()));
    return byClause.values().stream()
        .map(
            tables ->
                Sql.fill(
                    tables.get(0).recursive() ? "WITH RECURSIVE {} " : "WITH {} ",
                    Sql.join(
                        ", ",
                        tables.stream().map(table -> splice.sql(table.definition())).toList())))
        .toList();
  }

  private List<Span> read() {
    List<Span> read = new ArrayList<>(List.of(block.span()));
    for (Outer around = outer; around != null; around = around.rows().outer) {
      read.addAll(around.rows().rows.from());
      read.addAll(around.rows().rows.conditions());
    }
    return read;
  }
}
