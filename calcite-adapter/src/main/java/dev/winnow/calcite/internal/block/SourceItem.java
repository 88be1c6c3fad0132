package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One table or subquery of a FROM clause.
 *
 * @param reference how its columns are qualified: the alias, or else the table's name
 * @param name the tokens of the table's name
 * @param table null for a subquery or a table function
 */
public record SourceItem(Span reference, Span name, @Nullable ColumnName table) {
  private static final Set<String> NOT_ALIASES =
      Set.of(
          ("ON USING JOIN INNER LEFT RIGHT FULL CROSS NATURAL STRAIGHT_JOIN ASOF SEMI ANTI"
                  + " POSITIONAL TABLESAMPLE USE FORCE IGNORE INDEXED NOT WITH FOR PARTITION OUTER")
              .split(" "));

  /** Those that have a name. */
  public static List<SourceItem> of(Tokens tokens, Block block) {
    return all(tokens, block).stream().filter(item -> !item.reference.isEmpty()).toList();
  }

  /** Also subqueries and table functions with no alias, whose reference is empty. */
  public static List<SourceItem> all(Tokens tokens, Block block) {
    List<SourceItem> items = new ArrayList<>();
    block.sources().forEach(list -> collect(tokens, list, items));
    return items;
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

  private static void collect(Tokens tokens, Span list, List<SourceItem> items) {
    int[] separators =
        tokens
            .outermost(list)
            .filter(i -> tokens.get(i).isAny(",", "JOIN", "STRAIGHT_JOIN", "APPLY"))
            .toArray();
    for (Span part : Tokens.splitAt(list, separators)) {
      int first = part.from() + (tokens.get(part.from()).isAny("LATERAL", "ONLY", "OJ") ? 1 : 0);
      Span name = tokens.dottedName(first);
      boolean isTable = !name.isEmpty() && !tokens.get(name.to()).is("(");
      int after = isTable ? name.to() : tokens.next(name.to());
      after += tokens.get(after).is("WITH") && tokens.get(after + 1).is("ORDINALITY") ? 2 : 0;
      after += tokens.get(after).is("AS") ? 1 : 0;
      ColumnName table = isTable ? ColumnName.of(tokens, name) : null;
      if (after < part.to()
          && tokens.get(after).isName()
          && !tokens.get(after).isAny(NOT_ALIASES)) {
        items.add(new SourceItem(new Span(after, after + 1), name, table));
      } else if (isTable) {
        items.add(new SourceItem(name, name, table));
      } else if (tokens.get(first).is("{")
          || tokens.isParenthesised(new Span(first, tokens.next(first)))) {
        collect(tokens, tokens.inside(first), items);
      } else {
        items.add(new SourceItem(Span.EMPTY, Span.EMPTY, null));
      }
    }
  }
}
