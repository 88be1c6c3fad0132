package dev.winnow.calcite.internal.lex;

import dev.winnow.calcite.internal.lex.Syntax.Trait;
import dev.winnow.calcite.internal.lex.Token.Kind;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Splits SQL into tokens in one pass. It never fails: a string or a comment that is not closed runs
 * to the end, and the backend has the last word on it.
 */
final class Lexer {
  private static final String OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|:";
  private static final int LONGEST_DOLLAR_TAG = 64;

  private final String sql;
  private final Syntax syntax;
  private final boolean prepared;
  private final Map<String, Integer> namedParameters = new HashMap<>();
  private int highestParameter;
  private int start;

  Lexer(String sql, Syntax syntax, boolean prepared) {
    this.sql = sql;
    this.syntax = syntax;
    this.prepared = prepared;
  }

  /** The next token, comments included, or null at the end. */
  @Nullable Token next() {
    while (start < sql.length() && isSpace(sql.charAt(start))) {
      start++;
    }
    if (start == sql.length()) {
      return null;
    }
    Token token = read(sql.charAt(start));
    start = token.end();
    return token;
  }

  void continueAt(int position) {
    start = position;
  }

  private Token read(char first) {
    if (startsLineComment(start)) {
      return token(Kind.COMMENT, endOfLine(start));
    }
    if (sql.startsWith("/*", start)) {
      return token(Kind.COMMENT, endOfBlockComment());
    }
    String tripled = syntax.has(Trait.TRIPLE_QUOTES) ? String.valueOf(first).repeat(3) : "";
    if (!tripled.isEmpty() && (first == '\'' || first == '"') && sql.startsWith(tripled, start)) {
      return token(Kind.STRING, endOfTripleQuoted(tripled));
    }
    if (first == '\'' || (first == '"' && syntax.has(Trait.DOUBLE_QUOTED_STRINGS))) {
      return token(Kind.STRING, endOfQuoted(start, first, syntax.has(Trait.BACKSLASH_ESCAPES)));
    }
    if (first == '"' || (first == '`' && syntax.has(Trait.BACKTICK_NAMES))) {
      return quotedName(first);
    }
    if (first == '[' && syntax.has(Trait.BRACKET_NAMES)) {
      return quotedName(']');
    }
    if (first == '?') {
      return questionMark();
    }
    if (first == '$' || first == ':' || first == '@') {
      Token token = dollarQuoteOrParameter(first);
      if (token != null) {
        return token;
      }
    }
    if (isDigit(first) || (first == '.' && isDigit(at(start + 1)))) {
      return number();
    }
    if (isWordPart(first)) {
      return wordOrPrefixedString();
    }
    return token(Kind.SYMBOL, OPERATOR_CHARACTERS.indexOf(first) < 0 ? start + 1 : endOfOperator());
  }

  private boolean startsLineComment(int position) {
    if (syntax.has(Trait.MYSQL_COMMENTS)) {
      return at(position) == '#' || (sql.startsWith("--", position) && at(position + 2) <= ' ');
    }
    return sql.startsWith("--", position)
        || (syntax.has(Trait.SLASH_COMMENTS) && sql.startsWith("//", position))
        || (syntax.has(Trait.HASH_COMMENTS) && at(position) == '#');
  }

  private int endOfLine(int from) {
    boolean returnEndsIt = !syntax.has(Trait.COMMENTS_END_AT_LINE_FEED);
    return skipWhile(from, c -> c != '\n' && !(c == '\r' && returnEndsIt));
  }

  private int endOfTripleQuoted(String quotes) {
    int position = start + 3;
    while (position < sql.length() && !sql.startsWith(quotes, position)) {
      position += at(position) == '\\' ? 2 : 1;
    }
    return Math.min(sql.length(), position + 3);
  }

  /** A string that goes on after a line break keeps its escapes. */
  private int endOfEscapeString(int opening) {
    int end = endOfQuoted(opening, '\'', true);
    for (int next = continuation(end); next > 0; next = continuation(end)) {
      end = endOfQuoted(next, '\'', true);
    }
    return end;
  }

  /** The next quote, if only blanks and comments with a line break among them lead to it. */
  private int continuation(int from) {
    int position = skipWhile(from, Lexer::isSpace);
    while (sql.startsWith("--", position)) {
      position = skipWhile(endOfLine(position), Lexer::isSpace);
    }
    return at(position) == '\'' && endOfLine(from) < position ? position : -1;
  }

  private int endOfBlockComment() {
    int depth = 1;
    int position = start + 2;
    while (position < sql.length() && depth > 0) {
      if (sql.startsWith("*/", position)) {
        depth--;
        position += 2;
      } else if (sql.startsWith("/*", position) && syntax.has(Trait.NESTED_COMMENTS)) {
        depth++;
        position += 2;
      } else {
        position++;
      }
    }
    return position;
  }

  private int endOfQuoted(int opening, char closing, boolean backslashEscapes) {
    int position = opening + 1;
    while (position < sql.length()) {
      char c = sql.charAt(position);
      if ((c == '\\' && backslashEscapes) || (c == closing && at(position + 1) == closing)) {
        position += 2;
      } else if (c == closing) {
        return position + 1;
      } else {
        position++;
      }
    }
    return sql.length();
  }

  private Token quotedName(char closing) {
    int end = endOfQuoted(start, closing, false);
    String quote = String.valueOf(closing);
    String name = sql.substring(start + 1, Math.max(start + 1, end - 1));
    return new Token(Kind.QUOTED_NAME, start, end, name.replace(quote + quote, quote), 0);
  }

  private Token questionMark() {
    if (syntax.has(Trait.QUESTION_OPERATORS) && (!prepared || at(start + 1) == '?')) {
      return token(Kind.QUESTION_MARK, at(start + 1) == '?' ? start + 2 : start + 1);
    }
    return isNumberedParameter() ? numberedParameter() : parameter(start + 1, highestParameter + 1);
  }

  private @Nullable Token dollarQuoteOrParameter(char first) {
    if (first == '$' && isNumberedParameter()) {
      return numberedParameter();
    }
    if (first == '$' && syntax.has(Trait.DOLLAR_QUOTES) && !isDigit(at(start + 1))) {
      int tagEnd = skipWhile(start + 1, c -> c != '$' && isWordPart(c));
      if (at(tagEnd) == '$' && tagEnd - start <= LONGEST_DOLLAR_TAG) {
        String tag = sql.substring(start, tagEnd + 1);
        int closing = sql.indexOf(tag, tagEnd + 1);
        return token(Kind.STRING, closing < 0 ? sql.length() : closing + tag.length());
      }
    }
    if (syntax.has(Trait.NAMED_PARAMETERS) && isWordPart(at(start + 1))) {
      int end = skipWhile(start + 1, Lexer::isWordPart);
      String name = sql.substring(start, end);
      return parameter(end, namedParameters.computeIfAbsent(name, unused -> highestParameter + 1));
    }
    return null;
  }

  private boolean isNumberedParameter() {
    return syntax.has(Trait.NUMBERED_PARAMETERS) && isDigit(at(start + 1));
  }

  private Token numberedParameter() {
    int end = skipWhile(start + 1, Lexer::isDigit);
    boolean fitsAnInt = end - start < 10;
    return parameter(end, fitsAnInt ? Integer.parseInt(sql, start + 1, end, 10) : 0);
  }

  private Token parameter(int end, int index) {
    highestParameter = Math.max(highestParameter, index);
    return new Token(Kind.PARAMETER, start, end, sql.substring(start, end), index);
  }

  private Token number() {
    int end = skipWhile(start, Lexer::isDigit);
    if (at(end) == '.') {
      end = skipWhile(end + 1, Lexer::isDigit);
    }
    if (at(end) == 'e' || at(end) == 'E') {
      int digits = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
      end = isDigit(at(digits)) ? skipWhile(digits, Lexer::isDigit) : end;
    }
    // In 1AND the number ends at the letter; in 0xFF and 1_000 it goes on.
    boolean hasRadix = end == start + 1 && at(start) == '0' && "xXbB".indexOf(at(end)) >= 0;
    return token(Kind.NUMBER, hasRadix || at(end) == '_' ? skipWhile(end, Lexer::isWordPart) : end);
  }

  private Token wordOrPrefixedString() {
    int end = skipWhile(start, Lexer::isWordPart);
    String word = sql.substring(start, end).toUpperCase(Locale.ROOT);
    if (at(end) == '\'' && word.equals("E") && syntax.has(Trait.ESCAPE_STRINGS)) {
      return token(Kind.STRING, endOfEscapeString(end));
    }
    if (at(end) == '\'' && word.equals("Q") && syntax.has(Trait.DELIMITED_STRINGS)) {
      int bracket = "([{<".indexOf(at(end + 1));
      int closing =
          sql.indexOf((bracket < 0 ? at(end + 1) : ")]}>".charAt(bracket)) + "'", end + 2);
      return token(Kind.STRING, closing < 0 ? sql.length() : closing + 2);
    }
    return new Token(Kind.WORD, start, end, word, 0);
  }

  /** A sign never continues an operator, except in a distance operator such as {@code <->}. */
  private int endOfOperator() {
    if (sql.startsWith(":=", start)) {
      return start + 2;
    }

    int end = start + 1;
    while (OPERATOR_CHARACTERS.indexOf(at(end)) >= 0
        && !startsLineComment(end)
        && !sql.startsWith("/*", end)
        && !((at(end) == '-' || at(end) == '+') && at(end + 1) != '>')
        && !(syntax.has(Trait.NAMED_PARAMETERS) && (at(end) == ':' || at(end) == '@'))) {
      end++;
    }
    return end;
  }

  private Token token(Kind kind, int end) {
    return new Token(kind, start, end, sql.substring(start, end), 0);
  }

  private int skipWhile(int from, IntPredicate test) {
    int position = from;
    while (position < sql.length() && test.test(sql.charAt(position))) {
      position++;
    }
    return position;
  }

  private char at(int position) {
    return position < sql.length() ? sql.charAt(position) : '\0';
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '$' || (c > 127 && !isSpace(c));
  }
}
