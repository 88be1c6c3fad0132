package dev.winnow.calcite.internal.lex;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/**
 * A piece of SQL between the character offsets {@code start} and {@code end}.
 *
 * @param text a word in upper case, a quoted name without its quotes, or else the characters
 * @param parameter the JDBC index of a parameter, from 1
 */
public record Token(Kind kind, int start, int end, String text, int parameter) {
  /** Stands before the first token and after the last. */
  static final Token NONE = new Token(Kind.NONE, 0, 0, "", 0);

  /** What a token is. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    PARAMETER,
    /** A question mark that is an operator. */
    QUESTION_MARK,
    SYMBOL,
    COMMENT,
    NONE
  }

  /** Whether this is the given upper-case word or symbol. */
  public boolean is(String wordOrSymbol) {
    return isBare() && text.equals(wordOrSymbol);
  }

  public boolean isAny(Set<String> wordsOrSymbols) {
    return isBare() && wordsOrSymbols.contains(text);
  }

  public boolean isAny(String... wordsOrSymbols) {
    return isBare() && Arrays.asList(wordsOrSymbols).contains(text);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** The text in lower case, for comparing names. */
  public String name() {
    return text.toLowerCase(Locale.ROOT);
  }

  public boolean opens() {
    return kind == Kind.SYMBOL && (text.equals("(") || text.equals("[") || text.equals("{"));
  }

  public boolean closes() {
    return kind == Kind.SYMBOL && (text.equals(")") || text.equals("]") || text.equals("}"));
  }

  private boolean isBare() {
    return kind == Kind.WORD || kind == Kind.SYMBOL;
  }
}
