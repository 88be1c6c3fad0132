package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import java.util.List;

/** An array of short lists, of which only the key's is searched. */
final class H2Answers extends AnswerSql {
  H2Answers(Dialect dialect) {
    super(dialect);
  }

  @Override
  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    if (!answers.keys().areNumbers()) {
      return super.among(key, answers, isRowWise);
    }
    List<String> buckets =
        answers.buckets(i -> AnswerMap.escaped(answers.values().get(i).toString(), ","));

    return dialect.cast(
        Sql.fill(
            "STRINGDECODE(REGEXP_SUBSTR(ARRAY_GET(ARRAY['{}'], CAST(ABS(MOD({}, {})) + 1 AS"
                + " INTEGER)), CONCAT(',', {}, ':([^,]*)'), 1, 1, 'c', 1))",
            String.join("','", buckets),
            key,
            buckets.size(),
            key),
        answers.type());
  }

  /**
   * H2 folds a constant NULL into the expression round it, and loses the type on the way. Nobody
   * sets this variable.
   */
  @Override
  public Sql none(ReturnType type) {
    return dialect.cast(Sql.of("@winnow_none"), type);
  }
}
