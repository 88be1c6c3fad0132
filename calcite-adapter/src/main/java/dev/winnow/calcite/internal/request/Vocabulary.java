package dev.winnow.calcite.internal.request;

import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a connection adds to its backend's SQL.
 *
 * @param functions the declared functions, in lower case
 * @param livesInBackend whether the backend can call a function by itself
 * @param defaults the connection's options for hints
 */
public record Vocabulary(
    Set<String> functions, Predicate<String> livesInBackend, Map<String, String> defaults) {

  /**
   * A quick look, right for any dialect: if it says no, the statement is none of Winnow's business.
   */
  public boolean mayConcern(String sql) {
    int length = sql.length();
    for (int i = 0; i < length; i++) {
      char c = sql.charAt(i);
      if (c == '+' && i > 0 && sql.charAt(i - 1) == '*') {
        return true;
      }
      if (isNameStart(c) && (i == 0 || !isNameStart(sql.charAt(i - 1))) && startsOurWord(sql, i)) {
        return true;
      }
    }
    return false;
  }

  /** Whether statements with no hint are approximate too. */
  boolean approximatesByDefault() {
    return defaults.containsKey("precision") || defaults.containsKey("recall");
  }

  private boolean startsOurWord(String sql, int start) {
    if (startsWith(sql, start, "winnow") || startsWith(sql, start, "estimate")) {
      return true;
    }
    for (String function : functions) {
      int end = start + function.length();
      if (startsWith(sql, start, function)
          && (end == sql.length() || !isNameStart(sql.charAt(end)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsWith(String sql, int start, String word) {
    return sql.regionMatches(true, start, word, 0, word.length());
  }

  private static boolean isNameStart(char c) {
    return Character.isLetter(c) || c == '_';
  }
}
