package dev.winnow.calcite.internal.hint;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token.Kind;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a comment says to Winnow.
 *
 * @param options the options as written, by lower-case name; {@code EXACT} is {@code
 *     strategy=exact}
 * @param remainder the comment with Winnow's hints taken out and other vendors' hints left in
 */
public record HintComment(Map<String, String> options, String remainder) {
  private static final List<String> NAMES =
      List.of("APPROX", "EXACT", "PRECISION", "RECALL", "RHO");
  private static final String EXAMPLE = "/*+ APPROX(precision=0.9, recall=0.9, rho=0.95) */";
  private static final Syntax SYNTAX =
      Syntax.of(Syntax.Trait.BACKTICK_NAMES, Syntax.Trait.BRACKET_NAMES);
  private static final Pattern BROKEN =
      Pattern.compile(
          "(?i)(?:/\\*|--|#|//)[\\s*]*+(?:\\+\\s*+EXACT\\b|\\+?+\\s*+(?:APPROX\\s*+\\(\\s*+['\"]?\\w++['\"]?\\s*+="
              + "|(?:PRECISION|RECALL)\\s*+\\(\\s*+[\\d.]++\\s*+\\)))");

  private static final Pattern ESCAPED =
      Pattern.compile(
          "(?i)(?:/\\*[\\s*/\\\\]++|--)\\+\\s*+(?:EXACT\\b|(?:APPROX|PRECISION|RECALL|RHO)\\s*+\\()");

  /** Reads a comment, which need not be a hint; null if it holds no hint of Winnow's. */
  public static @Nullable HintComment read(String comment) {
    if (!comment.startsWith("/*+") || !comment.endsWith("*/") || comment.length() < 5) {
      return null;
    }
    String body = comment.substring(3, comment.length() - 2);
    Tokens tokens = new Tokens(body, SYNTAX, true);
    Map<String, String> options = new LinkedHashMap<>();
    Splice remainder = new Splice(tokens);
    boolean found = false;
    for (int i : tokens.outermost(tokens.all()).toArray()) {
      if (tokens.get(i).kind() != Kind.WORD) {
        continue;
      }
      boolean hasArguments = tokens.get(i + 1).is("(");
      Span arguments = hasArguments ? tokens.inside(i + 1) : Span.EMPTY;
      if (!tokens.get(i).isAny(Set.copyOf(NAMES))) {
        rejectMisspelling(tokens, i, arguments);
        continue;
      }
      if (!tokens.isBalanced()) {
        throw bad("The hint's parentheses do not pair up. Write it like " + EXAMPLE);
      }
      readHint(tokens, tokens.get(i).text(), arguments, options);
      int end = hasArguments ? tokens.next(i + 1) : i + 1;
      remainder.replace(new Span(i, tokens.get(end).is(",") ? end + 1 : end), Sql.EMPTY);
      found = true;
    }
    String others = remainder.statement().toString();
    return found ? new HintComment(options, others.isBlank() ? " " : "/*+" + others + "*/") : null;
  }

  /** Reads what would stand between the parentheses of {@code APPROX}. */
  public static Map<String, String> optionsIn(String text) {
    Tokens tokens = new Tokens(text, SYNTAX, true);
    if (!tokens.isBalanced()) {
      throw bad("The parentheses in the hint's options do not pair up.");
    }
    Map<String, String> options = new LinkedHashMap<>();
    readOptions(tokens, tokens.all(), options);
    return options;
  }

  /** Refuses a plain comment that was a hint until a formatter or a slip of the hand broke it. */
  public static void rejectIfBroken(String comment) {
    if (BROKEN.matcher(comment).lookingAt()) {
      throw broken();
    }
  }

  /** Refuses a hint that a framework has sent as a plain comment before the statement. */
  public static void rejectIfEscaped(String comment) {
    if (ESCAPED.matcher(comment).lookingAt()) {
      throw bad(
          "The comment before SELECT looks like a hint, but a hint must start with /*+ with no"
              + " space in it. If your framework writes the comment, put the hint into the SQL, or"
              + " write WHERE winnow_approx(<condition>, 0.9, 0.9, 0.95).");
    }
  }

  public static WinnowException broken() {
    return bad("A hint must start with /*+ with no space in it. Write it like " + EXAMPLE);
  }

  private static void readHint(
      Tokens tokens, String name, Span arguments, Map<String, String> options) {
    switch (name) {
      case "APPROX" -> {
        if (arguments.isEmpty() && tokens.all().indexes().anyMatch(i -> tokens.get(i).is("="))) {
          throw bad("APPROX takes its options in parentheses. Write it like " + EXAMPLE);
        }
        readOptions(tokens, arguments, options);
      }
      case "EXACT" -> {
        put(options, "strategy", Hint.EXACT);
        readOptions(tokens, arguments, options);
      }
      default -> {
        if (arguments.isEmpty()) {
          throw bad(name + " needs a value in parentheses, as in " + name + "(0.9).");
        }
        put(options, name.toLowerCase(Locale.ROOT), unquoted(tokens, arguments));
      }
    }
  }

  private static void readOptions(Tokens tokens, Span list, Map<String, String> options) {
    int[] equalSigns = tokens.outermost(list).filter(i -> tokens.get(i).is("=")).toArray();
    if (!list.isEmpty() && (equalSigns.length == 0 || equalSigns[0] != list.from() + 1)) {
      throw bad("Each option of a hint is written name=value, as in " + EXAMPLE);
    }
    for (int n = 0; n < equalSigns.length; n++) {
      int sign = equalSigns[n];
      int end = n + 1 < equalSigns.length ? equalSigns[n + 1] - 1 : list.to();
      Span value = new Span(sign + 1, tokens.get(end - 1).is(",") ? end - 1 : end);
      String name = unquoted(tokens, new Span(sign - 1, sign)).replace("\"", "");
      if (value.isEmpty()) {
        throw bad("The hint gives no value for " + name + ". Write it like " + EXAMPLE);
      }
      put(options, name.toLowerCase(Locale.ROOT), unquoted(tokens, value));
    }
  }

  private static String unquoted(Tokens tokens, Span value) {
    String text = tokens.text(value);
    return value.size() == 1 && tokens.get(value.from()).kind() == Kind.STRING && text.length() > 1
        ? text.substring(1, text.length() - 1).replace("''", "'")
        : text;
  }

  private static void rejectMisspelling(Tokens tokens, int index, Span arguments) {
    String word = tokens.get(index).text();
    boolean takesShare =
        arguments.size() == 1 && tokens.get(arguments.from()).text().matches("0?\\.\\d+");
    boolean takesTargets =
        arguments
            .indexes()
            .anyMatch(
                i ->
                    tokens.get(i).isAny("PRECISION", "RECALL", "ERROR")
                        && tokens.get(i + 1).is("="));
    String meant = null;
    if (takesTargets || Spelling.distance(word, "APPROX") <= 2 || word.equals("APPROXIMATE")) {
      meant = "APPROX";
    } else if (arguments.isEmpty() && word.length() > 3 && Spelling.distance(word, "EXACT") <= 2) {
      meant = word.startsWith("E") ? "EXACT" : null;
    } else if (takesShare) {
      meant = NAMES.stream().filter(n -> Spelling.distance(word, n) <= 2).findFirst().orElse(null);
    }
    if (meant != null) {
      throw bad("There is no hint " + word + ". Did you mean " + meant + "? Example: " + EXAMPLE);
    }
  }

  /** Adds an option; saying the same thing twice is harmless, but two values are not. */
  public static void put(Map<String, String> options, String name, String value) {
    String earlier = options.putIfAbsent(name, value);
    if (earlier != null && !earlier.equalsIgnoreCase(value)) {
      throw bad(
          "The hints contradict each other: %s is both %s and %s. Keep one."
              .formatted(name, earlier, value));
    }
  }

  private static WinnowException bad(String message) {
    return new WinnowException(BAD_HINT, message);
  }
}
