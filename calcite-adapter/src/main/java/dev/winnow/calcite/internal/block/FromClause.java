package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The tables of a block, and how they are joined. */
public final class FromClause {
  private static final Set<String> JOIN_KINDS =
      Set.of("INNER LEFT RIGHT FULL OUTER CROSS NATURAL ASOF SEMI ANTI POSITIONAL".split(" "));

  /**
   * A table or a parenthesised join, with what ties it to those before it.
   *
   * @param list the list of tables that it stands in
   * @param words a comma, or words such as LEFT JOIN; empty for the first of a list
   * @param on the condition after ON
   */
  public record Join(Span list, Span words, Span table, Span on) {}

  private final Tokens tokens;
  private final List<SourceItem> items = new ArrayList<>();
  private final List<Join> joins = new ArrayList<>();
  private final List<Span> nullSides = new ArrayList<>();

  private FromClause(Tokens tokens) {
    this.tokens = tokens;
  }

  public static FromClause of(Tokens tokens, Block block) {
    FromClause clause = new FromClause(tokens);
    block.sources().forEach(clause::read);
    return clause;
  }

  public List<SourceItem> items() {
    return items;
  }

  /** The innermost join whose table or condition holds a token. */
  public Optional<Join> joinAt(int token) {
    return joins.stream()
        .filter(join -> join.table().contains(token) || join.on().contains(token))
        .max(Comparator.comparingInt(join -> join.table().from()));
  }

  /**
   * Whether leaving out one of the item's rows could add a row to the result, or change another.
   */
  public boolean isNullSide(SourceItem item) {
    return nullSides.stream().anyMatch(side -> side.contains(item.span()));
  }

  /** Whether a join may put NULLs in place of all that stands before it. */
  public boolean padsEarlierTables() {
    return joins.stream()
        .anyMatch(join -> tokens.find(join.words(), "RIGHT", "FULL", "POSITIONAL") >= 0);
  }

  /** As in {@code a JOIN b JOIN c ON x ON y}. */
  public boolean isNested(Join join) {
    return tokens.find(join.on(), "ON", "USING") >= 0;
  }

  private void read(Span list) {
    Span words = new Span(list.from(), list.from());
    for (int i : tokens.outermost(list).toArray()) {
      if (tokens.get(i).isAny(",", "JOIN", "STRAIGHT_JOIN", "APPLY")) {
        int first = i;
        while (!tokens.get(i).is(",")
            && tokens.get(first - 1).isAny(JOIN_KINDS)
            && !tokens.get(first - 2).isAny(".", "AS")) {
          first--;
        }
        read(list, words, new Span(words.to(), first));
        words = new Span(first, i + 1);
      }
    }
    read(list, words, new Span(words.to(), list.to()));
  }

  private void read(Span list, Span words, Span part) {
    if (part.isEmpty()) {
      return;
    }
    int tie =
        tokens
            .outermost(part)
            .filter(
                i ->
                    tokens.get(i).is("ON")
                        || (tokens.get(i).is("USING") && tokens.get(i + 1).is("(")))
            .findFirst()
            .orElse(part.to());
    Span table = new Span(part.from(), tie);
    Join join =
        new Join(
            list,
            words,
            table,
            tie < part.to() && tokens.get(tie).is("ON")
                ? new Span(tie + 1, part.to())
                : Span.EMPTY);
    joins.add(join);
    if (tokens.find(words, "LEFT", "FULL", "OUTER", "ASOF", "SEMI", "ANTI", "POSITIONAL") >= 0
        && tokens.find(words, "RIGHT") < 0) {
      nullSides.add(table);
    }
    if (tokens.find(words, "RIGHT", "FULL", "POSITIONAL") >= 0) {
      nullSides.add(new Span(list.from(), words.from()));
    }
    if (isNested(join)) {
      nullSides.add(list);
    }
    SourceItem item = SourceItem.read(tokens, table);
    int first = item.name().from();
    if (item.reference().isEmpty()
        && (tokens.get(first).is("{")
            || tokens.isParenthesised(new Span(first, tokens.next(first))))) {
      read(tokens.inside(first));
    } else {
      items.add(item);
    }
  }
}
