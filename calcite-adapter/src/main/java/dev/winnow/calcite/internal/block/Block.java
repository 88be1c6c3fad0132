package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One SELECT, UPDATE or DELETE, cut into its clauses. */
public final class Block {
  private final int keyword;
  private final boolean changesRows;
  private final Map<Clause, Span> clauses = new EnumMap<>(Clause.class);
  private boolean afterSetOperator;
  private int end;

  Block(int keyword, boolean changesRows) {
    this.keyword = keyword;
    this.changesRows = changesRows;
    this.end = keyword + 1;
  }

  /** Stands for the one row of a place that reads no table, such as VALUES. */
  public static Block withoutTables(Span expression) {
    Block block = new Block(expression.from(), false);
    block.end = expression.to();
    return block;
  }

  /** The index of the token that starts the block. */
  public int keyword() {
    return keyword;
  }

  public Span span() {
    return new Span(keyword, end);
  }

  /** Whether this is an UPDATE or a DELETE. */
  public boolean changesRows() {
    return changesRows;
  }

  public boolean has(Clause clause) {
    return clauses.containsKey(clause);
  }

  public Span get(Clause clause) {
    return clauses.getOrDefault(clause, Span.EMPTY);
  }

  /** The lists of tables whose rows the WHERE clause tests. */
  public List<Span> sources() {
    return Stream.of(get(Clause.TARGET), get(Clause.FROM)).filter(s -> !s.isEmpty()).toList();
  }

  /** From its keyword to the end of the last clause that it has, up to this one. */
  public Span upTo(Clause last) {
    return new Span(
        keyword,
        clauses.keySet().stream()
            .filter(clause -> clause.compareTo(last) <= 0)
            .mapToInt(clause -> get(clause).to())
            .max()
            .orElse(end));
  }

  /** Whether it follows UNION or the like, so that its ORDER BY and LIMIT are not its own. */
  public boolean isAfterSetOperator() {
    return afterSetOperator;
  }

  public Optional<Clause> clauseAt(int token) {
    return clauses.keySet().stream().filter(clause -> get(clause).contains(token)).findFirst();
  }

  /** In {@code DELETE FROM a USING b}, what was read as FROM is the target. */
  void turnFromIntoTarget(boolean isSource) {
    Span target = clauses.remove(Clause.FROM);
    if (isSource && target != null) {
      clauses.put(Clause.TARGET, target);
    }
  }

  void markAfterSetOperator() {
    afterSetOperator = true;
  }

  void add(Clause clause, Span span) {
    clauses.merge(clause, span, (earlier, later) -> new Span(earlier.from(), later.to()));
    end = span.to();
  }
}
