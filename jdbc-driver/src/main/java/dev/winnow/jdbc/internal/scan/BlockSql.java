package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.CommonTable;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.Placeholder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Builds queries over a block's rows from the user's own text. */
public final class BlockSql {
  private final Splice splice;
  private final Tokens tokens;
  private final Block block;
  private final List<Span> conditions;

  /** The WITH clauses that the block reads, outermost first. */
  private final List<Sql> withClauses = new ArrayList<>();

  public BlockSql(Request.Query query, Block block, Splice splice) {
    this.splice = splice;
    this.tokens = query.tokens();
    this.block = block;
    this.conditions = List.of();
    List<Span> read = new ArrayList<>(block.sources());
    read.add(block.get(Clause.WHERE));

    Map<Integer, List<CommonTable>> byClause =
        query.tree().commonTablesReadBy(read).stream()
            .collect(
                Collectors.groupingBy(
                    table -> table.query().from(), TreeMap::new, Collectors.toList()));
    for (List<CommonTable> tables : byClause.values()) {
      withClauses.add(
          Sql.fill(
              tables.get(0).recursive() ? "WITH RECURSIVE {} " : "WITH {} ",
              Sql.join(
                  ", ", tables.stream().map(table -> splice.sql(table.definition())).toList())));
    }
  }

  private BlockSql(BlockSql other, List<Span> conditions) {
    this.splice = other.splice;
    this.tokens = other.tokens;
    this.block = other.block;
    this.conditions = conditions;
    this.withClauses.addAll(other.withClauses);
  }

  /** The same rows, but only those that pass the scan's cheap conditions. */
  public BlockSql filteredBy(CandidateScan scan) {
    return new BlockSql(this, scan.conditions().stream().map(Placeholder::span).toList());
  }

  public Splice splice() {
    return splice;
  }

  public Tokens tokens() {
    return tokens;
  }

  Block block() {
    return block;
  }

  /** A SELECT over the rows. It is a whole query only once it is inside {@link #statement}. */
  public Sql select(List<Sql> items, Sql... furtherConditions) {
    List<Sql> where = new ArrayList<>();
    conditions.forEach(condition -> where.add(Sql.fill("({})", splice.sql(condition))));
    where.addAll(List.of(furtherConditions));
    Sql from = Sql.join(", ", block.sources().stream().map(splice::sql).toList());
    return insideWithClauses(
        Sql.fill(
            "SELECT {}{}{}{}{}",
            Sql.join(", ", items),
            from.isEmpty() ? "" : " FROM ",
            from,
            where.isEmpty() ? "" : " WHERE ",
            Sql.join(" AND ", where)));
  }

  /** A SELECT that reads no row of the block, but can read its common tables. */
  public Sql selectConstants(List<Sql> items) {
    return insideWithClauses(Sql.fill("SELECT {}", Sql.join(", ", items)));
  }

  public Sql statement(Sql query) {
    return withClauses.isEmpty() ? query : Sql.fill("{}{}", withClauses.get(0), query);
  }

  /** A whole query of any other kind that can read the block's common tables. */
  public Sql withCommonTables(Sql query) {
    return statement(insideWithClauses(query));
  }

  /** A query for the columns of these items, and no rows. */
  public Sql probe(List<Sql> items) {
    return statement(select(items, Sql.of("1 = 0")));
  }

  static Sql as(Sql expression, String name) {
    return Sql.fill("{} AS {}", expression, name);
  }

  private Sql insideWithClauses(Sql select) {
    Sql nested = select;
    for (int level = withClauses.size() - 1; level > 0; level--) {
      nested = Sql.fill("SELECT * FROM ({}{}) winnow_with", withClauses.get(level), nested);
    }
    return nested;
  }
}
