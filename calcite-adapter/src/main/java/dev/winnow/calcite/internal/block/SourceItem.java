package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One table, subquery or table function of a FROM clause.
 *
 * @param span all of it, up to its join's ON or USING
 * @param reference how its columns are qualified: the alias, or else the table's name; empty if it
 *     has neither
 * @param name the tokens of the table's name; for a subquery, an empty span at its parenthesis
 * @param table null for a subquery or a table function
 * @param columnList the names in {@code q (a, b)}
 */
public record SourceItem(
    Span span, Span reference, Span name, @Nullable ColumnName table, Span columnList) {
  private static final Set<String> NOT_ALIASES =
      Set.of(
          ("ON USING JOIN INNER LEFT RIGHT FULL CROSS NATURAL STRAIGHT_JOIN ASOF SEMI ANTI"
                  + " POSITIONAL TABLESAMPLE USE FORCE IGNORE INDEXED NOT WITH FOR PARTITION OUTER")
              .split(" "));

  /** Those that have a name. */
  public static List<SourceItem> of(Tokens tokens, Block block) {
    return all(tokens, block).stream().filter(item -> !item.reference.isEmpty()).toList();
  }

  public static List<SourceItem> all(Tokens tokens, Block block) {
    return FromClause.of(tokens, block).items();
  }

  static SourceItem read(Tokens tokens, Span span) {
    Span name =
        tokens.dottedName(
            span.from() + (tokens.get(span.from()).isAny("LATERAL", "ONLY", "OJ") ? 1 : 0));
    boolean isTable = !name.isEmpty() && !tokens.get(name.to()).is("(");
    int after = isTable ? name.to() : tokens.next(name.to());
    after += tokens.get(after).is("WITH") && tokens.get(after + 1).is("ORDINALITY") ? 2 : 0;
    after += tokens.get(after).is("AS") ? 1 : 0;
    ColumnName table = isTable ? ColumnName.of(tokens, name) : null;
    if (after < span.to() && tokens.get(after).isName() && !tokens.get(after).isAny(NOT_ALIASES)) {
      return new SourceItem(
          span,
          Span.of(after),
          name,
          table,
          tokens.get(after + 1).is("(") ? tokens.inside(after + 1) : Span.EMPTY);
    }
    return new SourceItem(span, isTable ? name : Span.EMPTY, name, table, Span.EMPTY);
  }

  /** Whether a qualifier, in lower case, may mean this item. */
  public boolean isCalled(Tokens tokens, String qualifier) {
    return !reference.isEmpty() && tokens.get(reference.last()).name().equals(qualifier);
  }

  /** Whether it ends with its name, alias or columns, and so has no sample, pivot or the like. */
  public boolean isBare(Tokens tokens) {
    int end =
        !columnList.isEmpty()
            ? columnList.to() + 1
            : reference.isEmpty() ? tokens.next(name.to()) : reference.to();
    return end == span.to();
  }

  /** Has the backend compute a view by itself, before anything round it. */
  public void materialise(Tokens tokens, Splice splice) {
    String alias =
        reference.equals(name) ? " " + tokens.text(new Span(name.last(), name.to())) : "";
    splice.replace(
        name,
        Sql.fill(
            "(WITH winnow_view AS MATERIALIZED (SELECT * FROM {}) SELECT * FROM winnow_view){}",
            tokens.text(name),
            alias));
  }
}
