package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A bound JSON object, since a statement may not be long but a value may. */
final class SqliteAnswers extends AnswerSql {
  /** An object is searched from its start, which for so few keys is quicker than a subquery. */
  private static final int MOST_SEARCHED = 100;

  SqliteAnswers(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Sql none(ReturnType type) {
    return Sql.of("NULLIF(0, 0)");
  }

  /**
   * SQLite builds an index on the answers only if it expects to use it several times, as the first
   * table makes it.
   */
  @Override
  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    Sql object =
        Sql.value(
            IntStream.range(0, answers.size())
                .mapToObj(
                    i ->
                        AnswerMap.quoted(answers.keys().get(i))
                            + ":"
                            + json(answers.values().get(i)))
                .collect(Collectors.joining(",", "{", "}")));
    if (!isRowWise || answers.size() <= MOST_SEARCHED) {

      return Sql.fill("json_extract({}, '$.\"' || {} || '\"')", object, key);
    }
    return Sql.fill(
        "(WITH winnow_once (winnow_one) AS MATERIALIZED (SELECT 1 FROM json_each('[0]')),"
            + " winnow_answers (winnow_key, winnow_answer) AS MATERIALIZED (SELECT key, value FROM"
            + " json_each({})) SELECT +winnow_answer FROM winnow_once CROSS JOIN winnow_answers"
            + " WHERE winnow_key = '' || {})",
        object,
        key);
  }

  private static String json(Object value) {
    if (value instanceof Double number && number.isInfinite()) {
      return number > 0 ? "9e999" : "-9e999";
    }
    return value instanceof String ? AnswerMap.quoted(value) : value.toString();
  }
}
