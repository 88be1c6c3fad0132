package dev.winnow.calcite.internal.source;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@link OrderGap}s in what a block reads. */
final class OrderGaps {
  /** These ignore the frame, so a further sort key only settles their ties. */
  private static final Set<String> COUNT_ROWS = Set.of("ROW_NUMBER", "NTILE", "LAG", "LEAD");

  private static final Set<String> COUNT_PEERS =
      Set.of("RANK", "DENSE_RANK", "PERCENT_RANK", "CUME_DIST");
  private static final Set<String> LIST_ROWS =
      Set.of(
          "STRING_AGG ARRAY_AGG GROUP_CONCAT JSON_AGG JSONB_AGG JSON_ARRAYAGG LIST LISTAGG FIRST LAST ANY_VALUE"
              .split(" "));

  private final BlockTree tree;
  private final Tokens tokens;
  private final Splice written;
  private final List<OrderGap> gaps = new ArrayList<>();

  private OrderGaps(BlockTree tree) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.written = new Splice(tokens);
  }

  static List<OrderGap> in(BlockTree tree, List<Span> spans) {
    OrderGaps finder = new OrderGaps(tree);
    spans.stream().flatMapToInt(Span::indexes).distinct().forEach(finder::lookAt);
    return finder.gaps;
  }

  private void lookAt(int i) {
    Token token = tokens.get(i);
    if (token.is("SELECT") || token.is("FROM")) {
      tree.blocks().stream().filter(block -> block.keyword() == i).forEach(this::addCut);
    } else if (token.is("OVER") && tokens.get(i - 1).closes()) {
      addWindow(i);
    } else if (token.isAny(LIST_ROWS)
        && tokens.get(i + 1).is("(")
        && !tokens.get(tokens.next(i + 1)).isAny("OVER", "WITHIN")) {
      addAggregate(i + 1);
    } else if (token.isAny("LIMIT", "OFFSET", "FETCH") && tokens.endsOperand(i - 1)) {
      addCutOutsideBlock(i);
    }
  }

  private void addCut(Block block) {
    Span list = block.get(Clause.SELECT);
    int first = list.from() + (tokens.get(list.from()).is("DISTINCT") ? 1 : 0);
    boolean isDistinctOn = first > list.from() && tokens.get(first).is("ON");
    boolean hasTop = tokens.get(first).is("TOP") && !tokens.get(first + 1).isAny(",", "FROM");
    boolean keepsTies =
        tokens
            .outermost(block.span())
            .anyMatch(i -> tokens.get(i).is("TIES") && tokens.get(i - 1).is("WITH"));
    int opening = tokens.enclosing(block.keyword());
    boolean cuts =
        block.has(Clause.LIMIT)
            && !tokens.text(block.get(Clause.LIMIT)).matches("(?i)OFFSET\\s+0|LIMIT\\s+ALL");
    if (!(cuts || isDistinctOn || hasTop)
        || keepsTies
        || opening < 0
        || tokens.get(opening - 1).is("EXISTS")) {
      return;
    }
    int edited =
        Stream.of(Clause.LIMIT, Clause.TAIL)
            .filter(block::has)
            .mapToInt(clause -> block.get(clause).from())
            .min()
            .orElse(block.span().to());
    boolean isOrdered = block.has(Clause.ORDER_BY);
    Sql lead =
        isDistinctOn && !isOrdered
            ? Sql.fill("ORDER BY {}, ", written.sql(tokens.inside(first + 1)))
            : lead(isOrdered);
    add(block.isAfterSetOperator() ? null : block, tokens.inside(opening), isOrdered, edited, lead);
  }

  /** As in {@code (SELECT ...) LIMIT 5} and {@code TABLE t LIMIT 5}. */
  private void addCutOutsideBlock(int keyword) {
    int opening = tokens.enclosing(keyword);
    boolean isInBlock =
        tree.blocksAround(keyword).stream().anyMatch(block -> block.keyword() > opening);
    if (opening < 0
        || isInBlock
        || !tokens.get(opening + 1).isAny("(", "TABLE", "VALUES", "SELECT", "WITH")) {
      return;
    }
    Span before = new Span(opening + 1, keyword);
    if (tokens.find(before, "LIMIT", "OFFSET") < 0) {
      boolean isOrdered = tokens.find(before, "ORDER") >= 0;
      add(null, tokens.inside(opening), isOrdered, keyword, lead(isOrdered));
    }
  }

  private void addWindow(int over) {
    Block block = tree.blockAt(over).orElse(null);
    if (block == null) {
      return;
    }

    Token function = tokens.get(tokens.previous(over) - 1);
    boolean isNamed = !tokens.get(over + 1).is("(");
    Span window = isNamed ? definition(block, tokens.get(over + 1)) : tokens.inside(over + 1);
    if (window == null) {
      return;
    }
    int frame = tokens.find(window, "ROWS", "RANGE", "GROUPS");
    boolean countsRows =
        function.isAny(COUNT_ROWS)
            || (function.is("FIRST_VALUE") && frame < 0)
            || (tokens.get(frame).is("ROWS")
                && !function.isAny(COUNT_PEERS)
                && tokens.find(window, "EXCLUDE") < 0);
    if (!countsRows) {
      return; // a further sort key would change which rows are peers
    }
    int end = frame < 0 ? window.to() : frame;
    boolean isOrdered = tokens.find(window, "ORDER") >= 0;
    if (!isNamed) {
      add(block, Span.EMPTY, isOrdered, end, lead(isOrdered));
      return;
    }
    Sql head = written.sql(new Span(window.from(), end));
    Sql rest = written.sql(new Span(end, window.to()));
    gaps.add(
        new OrderGap(
            block,
            Span.EMPTY,
            isOrdered,
            over + 1,
            keys -> Sql.fill("({} {}{} {})", head, lead(isOrdered), keys, rest)));
  }

  private @Nullable Span definition(Block block, Token name) {
    return tokens
        .outermost(block.get(Clause.GROUPING))
        .filter(
            i ->
                tokens.get(i).name().equals(name.name())
                    && tokens.get(i + 1).is("AS")
                    && tokens.get(i + 2).is("("))
        .mapToObj(i -> tokens.inside(i + 2))
        .findFirst()
        .orElse(null);
  }

  private void addAggregate(int opening) {
    Span arguments = tokens.inside(opening);
    Block block = tree.blockAt(opening).orElse(null);
    if (block != null && !tokens.get(arguments.from()).is("DISTINCT")) {
      int option = tokens.find(arguments, "SEPARATOR", "LIMIT");
      boolean isOrdered = tokens.find(arguments, "ORDER") >= 0;
      add(block, Span.EMPTY, isOrdered, option < 0 ? arguments.to() : option, lead(isOrdered));
    }
  }

  private void add(@Nullable Block block, Span query, boolean isOrdered, int before, Sql lead) {
    Sql token = written.sql(new Span(before, before + 1));
    gaps.add(
        new OrderGap(
            block, query, isOrdered, before, keys -> Sql.fill("{}{} {}", lead, keys, token)));
  }

  private static Sql lead(boolean isOrdered) {
    return Sql.of(isOrdered ? ", " : "ORDER BY ");
  }
}
