package dev.winnow.calcite.internal.lex;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens MySQL's comments that hold code, such as {@code /*!50000 AND a > 3 *}{@code /}. */
public final class ConditionalComments {
  private static final Pattern OPENING = Pattern.compile("/\\*M?!(\\d{5,6})?");

  private ConditionalComments() {}

  /**
   * The statement with the marks of those comments blanked that the server would run.
   *
   * @param serverRuns takes an opening mark with its version
   */
  public static String opened(String sql, Syntax syntax, Predicate<String> serverRuns) {
    if (!syntax.has(Syntax.Trait.MYSQL_COMMENTS) || !OPENING.matcher(sql).find()) {
      return sql;
    }
    StringBuilder opened = new StringBuilder(sql);
    Lexer lexer = new Lexer(sql, syntax, true);
    boolean inCode = false;
    for (Token token = lexer.next(); token != null; token = lexer.next()) {
      Matcher mark = OPENING.matcher(token.text());
      int closing = inCode && token.kind() == Token.Kind.SYMBOL ? token.text().indexOf("*/") : -1;
      if (closing >= 0) {
        inCode = false;
        lexer.continueAt(blank(opened, token.start() + closing, 2));
      } else if (token.kind() == Token.Kind.COMMENT
          && mark.lookingAt()
          && serverRuns.test(mark.group())) {
        inCode = true;
        lexer.continueAt(blank(opened, token.start(), mark.end()));
      }
    }
    return inCode ? sql : opened.toString();
  }

  private static int blank(StringBuilder sql, int start, int length) {
    sql.replace(start, start + length, " ".repeat(length));
    return start + length;
  }
}
