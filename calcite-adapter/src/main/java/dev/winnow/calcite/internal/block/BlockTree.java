package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The blocks and common tables of a statement. It knows where clauses start and end and nothing of
 * what is in them, so any vendor's expressions pass.
 */
public final class BlockTree {
  private static final Set<String> SET_OPERATORS = Set.of("UNION", "INTERSECT", "EXCEPT", "MINUS");
  private static final Set<String> UPDATE_MODIFIERS = Set.of("LOW_PRIORITY", "IGNORE", "QUICK");

  private final Tokens tokens;
  private final List<Block> blocks = new ArrayList<>();
  private final List<CommonTable> commonTables = new ArrayList<>();
  private final Span statement;
  private int main;

  public BlockTree(Tokens tokens, Span statement) {
    this.tokens = tokens;
    this.statement = statement;
    main = statement.from();
    readLevel(statement, true);
  }

  public Tokens tokens() {
    return tokens;
  }

  /** Without EXPLAIN and the semicolon. */
  public Span statement() {
    return statement;
  }

  /** The conditions that a WHERE, ON or HAVING joins with AND. */
  public List<Span> conjuncts(Span condition) {
    return condition.isEmpty() ? List.of() : new TermParser(tokens, List.of()).conjuncts(condition);
  }

  /** The tokens of a span that belong to no subquery in it. */
  public IntStream ownTokens(Span span) {
    return IntStream.iterate(
        span.from(), i -> i < span.to(), i -> tokens.opensQuery(i) ? tokens.next(i) : i + 1);
  }

  /** Whether a token names a table, or gives an alias. */
  public boolean isDefinition(int token) {
    return blockAt(token)
        .filter(
            block ->
                SourceItem.all(tokens, block).stream()
                        .anyMatch(
                            item ->
                                item.reference().contains(token)
                                    || item.columnList().contains(token)
                                    || item.name().contains(token))
                    || SelectList.of(tokens, block).items().stream()
                        .anyMatch(
                            item ->
                                item.span().contains(token) && !item.expression().contains(token)))
        .isPresent();
  }

  /** In the order in which they start. */
  public List<Block> blocks() {
    return blocks;
  }

  public List<CommonTable> commonTables() {
    return commonTables;
  }

  /** The statement's first token after any WITH clause. */
  public Token verb() {
    return tokens.get(main);
  }

  /** The blocks round a token, innermost first. */
  public List<Block> blocksAround(int token) {
    return blocks.stream()
        .filter(block -> block.span().contains(token))
        .sorted(Comparator.comparingInt(block -> -block.keyword()))
        .toList();
  }

  /** The innermost block round a token. */
  public Optional<Block> blockAt(int token) {
    return blocksAround(token).stream().findFirst();
  }

  /** Whether a token stands in this clause of its innermost block. */
  public boolean isIn(Clause clause, int token) {
    return blockAt(token).flatMap(block -> block.clauseAt(token)).equals(Optional.of(clause));
  }

  /** The common tables that the spans read, directly or through each other, in written order. */
  public List<CommonTable> commonTablesReadBy(List<Span> spans) {
    Set<CommonTable> read = new HashSet<>();
    Deque<Span> pending = new ArrayDeque<>(spans);
    while (!pending.isEmpty()) {
      Span span = pending.pop();
      for (CommonTable table : commonTables) {
        boolean definedWithin = span.contains(table.definition().from());
        if (!definedWithin && !read.contains(table) && table.isMentioned(tokens, span)) {
          read.add(table);
          pending.push(table.body());
        }
      }
    }
    return read.stream().sorted(Comparator.comparingInt(t -> t.definition().from())).toList();
  }

  private void readLevel(Span level, boolean isStatement) {
    Block block = null;
    Clause clause = Clause.TAIL;
    int clauseStart = level.from();
    boolean afterSetOperator = false;
    for (int i = level.from(); i < level.to(); i = tokens.next(i)) {
      if (block == null && startsCommonTable(i)) {
        int after = readWith(new Span(i, level.to()));
        main = isStatement && i == main ? after : main;
        i = tokens.previous(after);
        continue;
      }
      Token token = tokens.get(i);
      if (token.opens()) {
        readLevel(tokens.inside(i), false);
      }
      if (isSetOperator(i)) {
        if (block != null) {
          block.add(clause, new Span(clauseStart, i));
        }
        block = null;
        afterSetOperator = true;
      } else if (block == null) {
        boolean changesRows = isStatement && i == main && token.isAny("UPDATE", "DELETE");
        if (changesRows || token.is("SELECT") || startsWithFrom(i, level, afterSetOperator)) {
          block = new Block(i, changesRows);
          blocks.add(block);
          if (afterSetOperator) {
            block.markAfterSetOperator();
          }
          clause = firstClause(i, level);
          clauseStart = changesRows ? afterModifiers(i + 1) : i + 1;
        }
      } else if (clause == Clause.FROM && isDeleteUsing(block, new Span(clauseStart, i))) {
        block.add(clause, new Span(clauseStart, i));
        // MySQL names the target once more after USING.
        block.turnFromIntoTarget(!tokens.syntax().has(Syntax.Trait.MYSQL_LOGIC));
        clauseStart = i + 1;
      } else {
        Clause next = clauseStartedBy(i, clause, block);
        if (next != null && next != clause) {
          block.add(clause, new Span(clauseStart, i));
          clause = next;
          clauseStart = firstTokenOf(next, i);
        }
      }
    }
    if (block != null) {
      block.add(clause, new Span(clauseStart, level.to()));
    }
  }

  private Clause firstClause(int keyword, Span level) {
    Token token = tokens.get(keyword);
    boolean lacksFrom =
        token.is("DELETE")
            && tokens
                .outermost(new Span(keyword, level.to()))
                .noneMatch(i -> tokens.get(i).is("FROM") && !isDistinctFrom(i));
    if (token.is("UPDATE") || lacksFrom) {
      return Clause.TARGET;
    }
    return token.is("FROM") ? Clause.FROM : Clause.SELECT;
  }

  /** Whether USING follows these tables, and is not a join's. */
  private boolean isDeleteUsing(Block block, Span tables) {
    return tokens.get(tables.to()).is("USING")
        && tokens.get(block.keyword()).is("DELETE")
        && tokens.outermost(tables).noneMatch(i -> tokens.get(i).isAny("JOIN", "STRAIGHT_JOIN"));
  }

  /** DuckDB lets a query start with FROM. */
  private boolean startsWithFrom(int i, Span level, boolean afterSetOperator) {
    return tokens.get(i).is("FROM")
        && (i == level.from() || i == main || afterSetOperator)
        && !tokens.get(i - 2).is("TRIM");
  }

  private int afterModifiers(int from) {
    if (tokens.get(from).is("OR")) { // SQLite's UPDATE OR REPLACE
      return from + 2;
    }
    return tokens.get(from).isAny(UPDATE_MODIFIERS) ? afterModifiers(from + 1) : from;
  }

  private static int firstTokenOf(Clause clause, int keyword) {
    return switch (clause) {
      case ORDER_BY -> keyword + 2;
      case GROUPING, LIMIT, TAIL -> keyword;
      case SELECT, TARGET, SET, FROM, WHERE -> keyword + 1;
    };
  }

  private boolean isSetOperator(int i) {
    Token next = tokens.get(i + 1);
    return tokens.get(i).isAny(SET_OPERATORS)
        && !tokens.get(i - 1).isAny(".", "AS", "*")
        && next.isAny("SELECT", "ALL", "DISTINCT", "(", "VALUES", "TABLE", "BY", "FROM", "WITH")
        && (tokens.endsOperand(i - 1) || !next.is("FROM"));
  }

  /**
   * A word starts a clause only where an expression could end, since columns may share its name.
   */
  private @Nullable Clause clauseStartedBy(int i, Clause current, Block block) {
    Token token = tokens.get(i);
    Token next = tokens.get(i + 1);
    if (token.is("{") && next.is("LIMIT")) {
      return Clause.TAIL;
    }
    if (token.kind() != Token.Kind.WORD || tokens.get(i - 1).isAny(".", "AS")) {
      return null;
    }
    boolean beforeWhere = current.compareTo(Clause.WHERE) < 0;
    if (beforeWhere && token.is("WHERE")) {
      return Clause.WHERE;
    }
    if (beforeWhere && token.is("FROM") && !block.has(Clause.FROM) && !isDistinctFrom(i)) {
      return Clause.FROM;
    }
    if (!tokens.endsOperand(i - 1)) {
      return null;
    }
    if (beforeWhere && block.changesRows() && token.is("SET")) {
      return Clause.SET;
    }
    if (current == Clause.FROM && token.is("SELECT") && !block.has(Clause.SELECT)) {
      return Clause.SELECT;
    }
    boolean afterFor = tokens.get(i - 1).is("FOR"); // USE INDEX FOR ORDER BY
    return switch (token.text()) {
      case "GROUP" -> next.is("BY") && !afterFor ? Clause.GROUPING : null;
      case "ORDER" -> next.is("BY") && !afterFor ? Clause.ORDER_BY : null;
      case "HAVING" -> Clause.GROUPING;
      case "WINDOW" -> tokens.get(i + 2).is("AS") ? Clause.GROUPING : null;
      case "QUALIFY" -> startsValue(i + 1) && current != Clause.SELECT ? Clause.GROUPING : null;
      case "LIMIT", "OFFSET" -> startsValue(i + 1) ? Clause.LIMIT : null;
      case "FETCH" -> next.isAny("FIRST", "NEXT") ? Clause.LIMIT : null;
      default -> startsTail(token, next, beforeWhere) ? Clause.TAIL : null;
    };
  }

  private static boolean startsTail(Token token, Token next, boolean beforeWhere) {
    return switch (token.text()) {
      case "FOR" -> next.isAny("UPDATE", "SHARE", "NO", "KEY", "READ", "XML", "JSON");
      case "ON" -> next.isAny("CONFLICT", "DUPLICATE");
      case "WITH" -> !beforeWhere && !next.isAny("TIME", "LOCAL", "TIES", "ROLLUP", "UNIQUE");
      case "LOCK" -> next.is("IN");
      case "RETURNING" -> true;
      case "INTO", "USING", "OPTION", "SETTINGS", "PROCEDURE", "CONNECT", "START" -> !beforeWhere;
      default -> false;
    };
  }

  private boolean startsValue(int i) {
    return tokens.get(i).kind() != Token.Kind.NONE
        && !tokens.get(i).isAny("FROM", "WHERE", "ON", "JOIN", ",", ")");
  }

  private boolean isDistinctFrom(int from) {
    return tokens.get(from - 1).is("DISTINCT") && tokens.get(from - 2).isAny("IS", "NOT");
  }

  private boolean startsCommonTable(int i) {
    return tokens.get(i).is("WITH")
        && bodyOf(tokens.get(i + 1).is("RECURSIVE") ? i + 2 : i + 1) > 0;
  }

  /** The opening parenthesis of the common table with its name at this token, or -1. */
  private int bodyOf(int name) {
    int i = name + 1;
    while (tokens.get(i).isAny("(", "USING", "KEY")) {
      i = tokens.next(i);
    }
    if (!tokens.get(name).isName() || !tokens.get(i).is("AS")) {
      return -1;
    }
    do {
      i++;
    } while (tokens.get(i).isAny("NOT", "MATERIALIZED"));
    return tokens.get(i).is("(") ? i : -1;
  }

  /** Reads a WITH clause, and returns the token after it. */
  private int readWith(Span query) {
    boolean recursive = tokens.get(query.from() + 1).is("RECURSIVE");
    int name = query.from() + (recursive ? 2 : 1);
    while (true) {
      int opening = bodyOf(name);
      int end = tokens.next(opening);
      while (tokens.get(end).isAny("SEARCH", "CYCLE")) {
        end = endOfSearchOrCycle(end, query.to());
      }
      Span body = tokens.inside(opening);
      commonTables.add(
          new CommonTable(tokens.get(name).name(), new Span(name, end), body, query, recursive));
      readLevel(body, false);
      if (!tokens.get(end).is(",") || bodyOf(end + 1) < 0) {
        return end;
      }
      name = end + 1;
    }
  }

  private int endOfSearchOrCycle(int keyword, int limit) {
    String last = tokens.get(keyword).is("SEARCH") ? "SET" : "USING";
    int i = keyword;
    while (i < limit && !tokens.get(i).isAny(last, "RESTRICT")) {
      i++;
    }
    return Math.min(limit, tokens.get(i).is(last) ? i + 2 : i + 1);
  }
}
