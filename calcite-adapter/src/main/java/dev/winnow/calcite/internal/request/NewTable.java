package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The table that {@code CREATE TABLE ... AS} makes.
 *
 * @param query from its first SELECT or WITH to the statement's end
 */
public record NewTable(
    ColumnName name, boolean isTemporary, WhenTaken whenTaken, Span query, boolean takesNoRows) {
  /** What the statement does if the name is in use. */
  public enum WhenTaken {
    FAILS,
    DOES_NOTHING,
    REPLACES
  }

  public static Optional<NewTable> of(BlockTree tree) {
    Tokens tokens = tree.tokens();
    if (!tree.verb().is("CREATE")) {
      return Optional.empty();
    }
    int table =
        tokens
            .outermost(tokens.all())
            .filter(i -> tokens.get(i).is("TABLE"))
            .findFirst()
            .orElseThrow();
    boolean unlessTaken = tokens.get(table + 1).is("IF") && tokens.get(table + 2).is("NOT");
    Span name = tokens.dottedName(table + (unlessTaken ? 4 : 1));
    if (name.isEmpty()) {
      return Optional.empty();
    }
    List<Token> modifiers = IntStream.range(0, table).mapToObj(tokens::get).toList();
    WhenTaken whenTaken =
        unlessTaken
            ? WhenTaken.DOES_NOTHING
            : modifiers.stream().anyMatch(word -> word.is("REPLACE"))
                ? WhenTaken.REPLACES
                : WhenTaken.FAILS;
    int end =
        tokens
            .outermost(tokens.all())
            .filter(i -> i > table && tokens.get(i).is(";"))
            .findFirst()
            .orElse(tokens.all().to());
    int start =
        tokens
            .outermost(new Span(name.to(), end))
            .filter(
                i ->
                    tokens.get(i).isAny("SELECT", "WITH")
                        || (tokens.get(i).is("(") && tokens.get(i + 1).isAny("SELECT", "WITH")))
            .findFirst()
            .orElse(end);
    boolean takesNoRows =
        tokens.get(end - 3).is("WITH")
            && tokens.get(end - 2).is("NO")
            && tokens.get(end - 1).is("DATA");
    return Optional.of(
        new NewTable(
            ColumnName.of(tokens, name),
            modifiers.stream().anyMatch(word -> word.isAny("TEMP", "TEMPORARY")),
            whenTaken,
            new Span(start, end),
            takesNoRows));
  }
}
