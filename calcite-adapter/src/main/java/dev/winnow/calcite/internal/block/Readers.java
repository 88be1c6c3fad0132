package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a block's rows go.
 *
 * @param isDirect false if a set operation or a further LIMIT stands between
 */
public record Readers(List<Reader> all, boolean isDirect) {
  /** One place that reads the rows. */
  public sealed interface Reader {}

  /** The statement's result, or the table that it writes. */
  public record Client() implements Reader {}

  /**
   * An item of a FROM clause.
   *
   * @param columnList names that replace the block's own
   */
  public record Source(Block block, SourceItem item, Span columnList) implements Reader {}

  /** A subquery in an expression, or any other place in a block. */
  public record Operand(Block block, int token) implements Reader {}

  public static Readers of(BlockTree tree, Block block) {
    Tokens tokens = tree.tokens();
    int opening = tokens.enclosing(block.keyword());
    Span query = opening < 0 ? tree.statement() : tokens.inside(opening);
    boolean isWhole = !block.isAfterSetOperator() && block.span().to() == query.to();
    return readersOf(tree, block.keyword() - 1, opening, isWhole);
  }

  public static List<Reader> of(BlockTree tree, CommonTable table) {
    return table
        .mentions(tree.tokens(), table.query())
        .boxed()
        .flatMap(mention -> readerAt(tree, table, mention).stream())
        .toList();
  }

  /** The one place that takes the rows as they are, if there is just one. */
  public Optional<Reader> sole() {
    return all.size() == 1 && isDirect ? Optional.of(all.get(0)) : Optional.empty();
  }

  /** The blocks that read the rows. */
  public List<Block> blocks() {
    return all.stream()
        .flatMap(
            reader ->
                reader instanceof Source source
                    ? Stream.of(source.block())
                    : reader instanceof Operand operand
                        ? Stream.of(operand.block())
                        : Stream.empty())
        .toList();
  }

  private static Readers readersOf(BlockTree tree, int before, int opening, boolean isWhole) {
    Tokens tokens = tree.tokens();
    Block outer = opening < 0 ? null : tree.blockAt(opening).orElse(null);
    CommonTable table =
        tree.commonTables().stream()
            .filter(entry -> entry.body().contains(before + 1))
            .max(Comparator.comparingInt(entry -> entry.body().from()))
            .filter(entry -> outer == null || entry.body().from() > outer.keyword())
            .orElse(null);
    if (table != null) {
      return new Readers(of(tree, table), isWhole && table.body().from() == opening + 1);
    }
    if (outer == null) {
      return new Readers(List.of(new Client()), isWhole && opening < 0);
    }
    Reader reader =
        SourceItem.all(tokens, outer).stream()
            .filter(item -> item.name().isEmpty() && item.name().from() == opening)
            .findFirst()
            .<Reader>map(item -> new Source(outer, item, item.columnList()))
            .orElse(new Operand(outer, opening));
    return new Readers(List.of(reader), isWhole);
  }

  /** Empty for a column or an alias that only has the table's name. */
  private static Optional<Reader> readerAt(BlockTree tree, CommonTable table, int mention) {
    Tokens tokens = tree.tokens();
    Block block = tree.blockAt(mention).orElse(null);
    Optional<SourceItem> item =
        block == null
            ? Optional.empty()
            : SourceItem.all(tokens, block).stream()
                .filter(each -> each.name().equals(Span.of(mention)))
                .findFirst();
    if (block != null && item.isPresent()) {
      int afterName = table.definition().from() + 1;
      Span declared = tokens.get(afterName).is("(") ? tokens.inside(afterName) : Span.EMPTY;
      Span own = item.get().columnList();
      return Optional.of(
          own.isEmpty() || declared.isEmpty()
              ? new Source(block, item.get(), own.isEmpty() ? declared : own)
              : new Operand(block, mention));
    }
    boolean namesTable =
        tokens
                .get(mention - 1)
                .isAny("TABLE", "IN", "USING", "FROM", "JOIN", "PIVOT", "UNPIVOT", "SUMMARIZE")
            || (block != null
                && block.get(Clause.FROM).contains(mention)
                && tokens.get(mention - 1).isAny(",", "("));
    return namesTable
        ? Optional.of(block == null ? new Client() : new Operand(block, mention))
        : Optional.empty();
  }
}
