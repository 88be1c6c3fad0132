package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.cell.Value;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The places where a statement names a column. A database would turn a date or an amount into its
 * own text there without a word, and {@code date LIKE '%Jul%'} would find nothing.
 */
final class ColumnUses {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)--[^\n"
              + "]*+|/\\*.*?\\*/|(?:'[^']*+')++|\"[^\"]*+\"|`[^`]*+`|[\\p{L}\\p{M}\\p{N}_]++|\\|\\||::|\\S");
  private static final Pattern MATCHING =
      Pattern.compile("i?like|rlike|regexp|similar|glob|~|\\|\\|");
  private static final Pattern TEXT_FUNCTION =
      Pattern.compile(
          "substr(ing)?(_index)?|left|right|mid|(char_|character_)?length|len|replace|translate|regexp_\\w+|locate"
              + "|position|strpos|instr|concat(_ws)?|upper|lower|[lrb]?trim|[lr]pad|split_part|starts_with|contains"
              + "|parsedatetime|str_to_date|strptime|to_(date|number|timestamp)");

  private final Column column;
  private final List<String> tokens;
  private final List<Integer> places = new ArrayList<>();

  ColumnUses(String sql, Column column) {
    this.column = column;
    tokens =
        TOKEN
            .matcher(sql)
            .results()
            .map(MatchResult::group)
            .filter(token -> !token.startsWith("--") && !token.startsWith("/*"))
            .map(
                token ->
                    token.startsWith("'")
                        ? token
                        : token.toLowerCase(Locale.ROOT).replaceAll("[\"`]", ""))
            .toList();
    Set<String> names = new HashSet<>(Set.of(column.name()));
    IntStream.range(0, tokens.size())
        .filter(
            i ->
                names.contains(at(i))
                    && at(i + 1).equals("as")
                    && !enclosingFunction(i).equals("cast"))
        .forEach(i -> names.add(at(i + 2)));
    // A column may be named date, and that word also starts a literal, is a function, and is a
    // type.
    IntStream.range(0, tokens.size())
        .filter(
            i ->
                names.contains(at(i))
                    && !at(i + 1).matches("(?s)[('].*")
                    && !at(i - 1).matches("as|::"))
        .forEach(places::add);
  }

  boolean exist() {
    return !places.isEmpty();
  }

  boolean takeItForText() {
    return places.stream()
        .anyMatch(
            i ->
                MATCHING.matcher(at(at(i + 1).equals("not") ? i + 2 : i + 1)).matches()
                    || MATCHING.matcher(at(at(i - 1).equals(".") ? i - 3 : i - 1)).matches()
                    || TEXT_FUNCTION.matcher(enclosingFunction(i)).matches()
                    || isComparedWithACell(i));
  }

  /** MariaDB would take '$9.99' for 0. What starts with a year means the same to every database. */
  private boolean isComparedWithACell(int place) {
    int next = place + 1;
    while (at(next).matches("[<>=!(]|not|in|between")) {
      next++;
    }
    String literal = at(next);
    return literal.length() > 2
        && literal.startsWith("'")
        && !literal.matches("(?s)'(\\d{4}-\\d\\d-.*|[\\d:.]+')")
        && column
            .read(literal.substring(1, literal.length() - 1))
            .filter(
                value ->
                    value.form() != Value.Form.PLAIN || column.type().kind() != JDBCType.DECIMAL)
            .isPresent();
  }

  private String enclosingFunction(int place) {
    int depth = 0;
    for (int i = place; i >= 0; i--) {
      depth += at(i).equals(")") ? 1 : at(i).equals("(") ? -1 : 0;
      if (depth < 0) {
        return at(i - 1);
      }
    }
    return "";
  }

  private String at(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : "";
  }
}
