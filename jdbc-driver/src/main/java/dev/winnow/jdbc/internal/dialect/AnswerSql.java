package dev.winnow.jdbc.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes answers into SQL, where the backend looks each row's up by its key. The time for a row
 * must hardly grow with the number of answers. An answer is untrusted text. The defaults are
 * standard SQL.
 */
public class AnswerSql {
  /** Few enough levels of CASE for SQL Server, which allows ten. */
  private static final int BRANCHES = 16;

  final Dialect dialect;

  AnswerSql(Dialect dialect) {
    this.dialect = dialect;
  }

  /** NULL, of the type that a lookup has. */
  public Sql none(ReturnType type) {
    return dialect.answer(null, type);
  }

  /**
   * The key's answer; NULL if it has none. The same answers give the same text, so that the
   * expression can stand in both the select list and GROUP BY.
   *
   * @param isRowWise false if the key may hold an aggregate or a window, which a subquery would
   *     take for its own
   */
  public final Sql lookup(Sql key, AnswerMap answers, boolean isRowWise) {
    answers.values().forEach(this::checkHolds);
    return answers.size() == 0 ? none(answers.type()) : among(key, answers, isRowWise);
  }

  /** Throws if the database has no way to hold an answer. */
  public final void checkHolds(Object answer) {
    String problem =
        answer instanceof String text && !UTF_8.newEncoder().canEncode(text)
            ? "half of a character, which is no valid Unicode"
            : problemWith(answer);
    if (problem != null) {
      throw new WinnowException(
          WinnowException.Kind.FUNCTION_FAILED,
          "A function answered with "
              + problem
              + ", and this database cannot hold that. Mend the function and run WINNOW FORGET on"
              + " it, or leave the row out.");
    }
  }

  /** What follows {@code CREATE TABLE name}, for answers that do not fit in a statement. */
  public String tableDefinition(KeyType key, ReturnType type) {
    return "(winnow_key %s NOT NULL PRIMARY KEY, winnow_answer %s)"
        .formatted(
            key == KeyType.DIGITS
                ? "NUMERIC(38)"
                : key == KeyType.TEXT ? "VARCHAR(700)" : dialect.typeName(ReturnType.INTEGER),
            dialect.typeName(type));
  }

  public void fill(Connection connection, String table, AnswerMap answers) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?, ?)")) {
      for (int i = 0; i < answers.size(); i++) {
        insert.setObject(1, answers.keys().bound(i));
        insert.setObject(2, answers.values().get(i));
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  /** The key must hold no aggregate and no window. */
  public Sql lookupIn(String table, Sql key) {
    return Sql.fill("(SELECT winnow_answer FROM {} WHERE winnow_key = {})", table, key);
  }

  @Nullable String problemWith(Object answer) {
    return null;
  }

  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    if (!answers.keys().areNumbers()) {
      return choice(key, answers); // how the backend sorts other keys is not known
    }
    int[] sorted =
        IntStream.range(0, answers.size())
            .boxed()
            .sorted(Comparator.comparingLong(i -> (Long) answers.keys().get(i)))
            .mapToInt(i -> i)
            .toArray();
    return tree(
        key,
        new AnswerMap(
            answers.keys().select(sorted),
            Arrays.stream(sorted).mapToObj(answers.values()::get).toList(),
            answers.type()));
  }

  private Sql tree(Sql key, AnswerMap sorted) {
    if (sorted.size() <= BRANCHES) {
      return choice(key, sorted);
    }
    int each = (sorted.size() + BRANCHES - 1) / BRANCHES;
    List<Sql> branches = new ArrayList<>();
    for (int from = 0; from < sorted.size(); from += each) {
      AnswerMap some = sorted.slice(from, from + each);
      branches.add(
          Sql.fill(
              "WHEN {} <= {} THEN {}", key, some.keys().sql(some.size() - 1), tree(key, some)));
    }
    return Sql.fill("CASE {} END", Sql.join(" ", branches));
  }

  private Sql choice(Sql key, AnswerMap answers) {
    return dialect.choose(
        key,
        answers.keys(),
        answers.values().stream()
            .map(
                value ->
                    value instanceof Long
                        ? dialect.cast(Sql.of(value.toString()), answers.type())
                        : dialect.answer(value, answers.type()))
            .toList());
  }
}
