package dev.winnow.calcite.internal.lex;

import dev.winnow.calcite.internal.lex.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The tokens of one statement, with its brackets paired and its comments set apart. */
public final class Tokens {
  /** Words after which an expression must go on. */
  private static final Set<String> EXPECT_OPERAND =
      Set.of(
          ("SELECT DISTINCT FROM JOIN WHERE HAVING BY ON AND OR XOR NOT AS IN IS LIKE ILIKE BETWEEN"
                  + " CASE WHEN THEN ELSE SET COLLATE INTERVAL DIV MOD REGEXP RLIKE GLOB ESCAPE")
              .split(" "));

  /** A comment, and the index of the token before it. */
  public record Comment(Token token, int after) {}

  private final String sql;
  private final Syntax syntax;
  private final boolean prepared;
  private final List<Token> tokens = new ArrayList<>();
  private final List<Comment> comments = new ArrayList<>();
  private final int[] partner;
  private final int[] enclosing;
  private boolean balanced = true;
  private int depth;

  /**
   * Lexes a statement.
   *
   * @param prepared whether it came as a prepared statement, which decides what {@code ?} means
   */
  public Tokens(String sql, Syntax syntax, boolean prepared) {
    this.sql = sql;
    this.syntax = syntax;
    this.prepared = prepared;
    Lexer lexer = new Lexer(sql, syntax, prepared);
    for (Token token = lexer.next(); token != null; token = lexer.next()) {
      if (token.kind() == Kind.COMMENT) {
        comments.add(new Comment(token, tokens.size() - 1));
      } else {
        tokens.add(token);
      }
    }
    partner = new int[tokens.size()];
    enclosing = new int[tokens.size()];
    pairBrackets();
  }

  private void pairBrackets() {
    int open = -1;
    int level = 0;
    for (int i = 0; i < tokens.size(); i++) {
      partner[i] = i;
      if (get(i).closes()) {
        if (open < 0) {
          balanced = false;
        } else {
          partner[open] = i;
          partner[i] = open;
          open = enclosing[open];
          level--;
        }
      }
      enclosing[i] = open;
      if (get(i).opens()) {
        open = i;
        level++;
        depth = Math.max(depth, level);
      }
    }
    balanced &= open < 0;
  }

  /** Another text, read as this one was. */
  public Tokens with(String other) {
    return new Tokens(other, syntax, prepared);
  }

  public String sql() {
    return sql;
  }

  public Syntax syntax() {
    return syntax;
  }

  public Span all() {
    return new Span(0, tokens.size());
  }

  public List<Comment> comments() {
    return comments;
  }

  public boolean isBalanced() {
    return balanced;
  }

  /** How deep brackets nest. */
  public int depth() {
    return depth;
  }

  /** The token at an index; outside the statement, one that matches nothing. */
  public Token get(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : Token.NONE;
  }

  /** The other bracket of a pair; for any other token, the token itself. */
  public int partner(int index) {
    return partner[index];
  }

  /** The opening bracket round a token, or -1. */
  public int enclosing(int index) {
    return enclosing[index];
  }

  /** The next token at the same depth. */
  public int next(int index) {
    return index < partner.length ? Math.max(index, partner[index]) + 1 : index + 1;
  }

  /** The previous token at the same depth; of a bracketed group, its opening bracket. */
  public int previous(int index) {
    return index > 0 && get(index - 1).closes() ? partner[index - 1] : index - 1;
  }

  /** What stands between an opening bracket and its partner. */
  public Span inside(int opening) {
    return new Span(opening + 1, partner[opening]);
  }

  /** The tokens of a span that are not inside brackets; an opening bracket stands for its group. */
  public IntStream outermost(Span span) {
    return IntStream.iterate(span.from(), i -> i < span.to(), this::next);
  }

  public List<Span> splitAtCommas(Span span) {
    return splitAt(span, outermost(span).filter(i -> get(i).is(",")).toArray());
  }

  /** The parts of a span between the given tokens. */
  public static List<Span> splitAt(Span span, int[] separators) {
    List<Span> parts = new ArrayList<>();
    int from = span.from();
    for (int separator : separators) {
      parts.add(new Span(from, separator));
      from = separator + 1;
    }
    if (!span.isEmpty()) {
      parts.add(new Span(from, span.to()));
    }
    return parts;
  }

  /** Whether a span is one pair of parentheses round something that is not a query. */
  public boolean isParenthesised(Span span) {
    return span.size() > 2
        && get(span.from()).is("(")
        && partner[span.from()] == span.last()
        && !get(span.from() + 1).isAny("SELECT", "WITH", "VALUES", "FROM");
  }

  /** Whether a token opens the parentheses round a query. */
  public boolean opensQuery(int index) {
    return get(index).is("(") && get(index + 1).isAny("SELECT", "WITH", "VALUES", "TABLE", "FROM");
  }

  /** Whether a token is a name with no qualifier that may well mean a column. */
  public boolean isBareName(int index) {
    return get(index).isName()
        && !get(index - 1).isAny(".", "AS", "::")
        && !get(index + 1).isAny(".", "(");
  }

  /**
   * The first token of a span, outside brackets, that is one of these words; -1 if there is none.
   */
  public int find(Span span, String... words) {
    return outermost(span)
        .filter(i -> get(i).isAny(words) && !get(i - 1).is("."))
        .findFirst()
        .orElse(-1);
  }

  public Span withoutParentheses(Span span) {
    return isParenthesised(span) ? withoutParentheses(span.inner()) : span;
  }

  /** Whether an expression could end with this token, so that a keyword may follow it. */
  public boolean endsOperand(int index) {
    Token token = get(index);
    return switch (token.kind()) {
      case WORD -> !token.isAny(EXPECT_OPERAND) || get(index - 1).is(".");
      case SYMBOL -> token.closes();
      case QUOTED_NAME, STRING, NUMBER, PARAMETER -> true;
      case QUESTION_MARK, COMMENT, NONE -> false;
    };
  }

  /** The dotted name, such as {@code s.t."c"}, that starts at a token; empty if none does. */
  public Span dottedName(int from) {
    int to = get(from).isName() ? from + 1 : from;
    while (to > from && get(to).is(".") && get(to + 1).isName()) {
      to += 2;
    }
    return new Span(from, to);
  }

  public boolean isDottedName(Span span) {
    return !span.isEmpty() && dottedName(span.from()).to() == span.to();
  }

  /** The characters of a span as the user wrote them. */
  public String text(Span span) {
    return span.isEmpty() ? "" : sql.substring(get(span.from()).start(), get(span.last()).end());
  }

  /** A name without its quotes, in the letter case in which it was written. */
  public String nameAsWritten(int index) {
    Token token = get(index);
    return token.kind() == Kind.WORD ? sql.substring(token.start(), token.end()) : token.text();
  }

  public int parameterCount() {
    return tokens.stream().mapToInt(Token::parameter).max().orElse(0);
  }
}
