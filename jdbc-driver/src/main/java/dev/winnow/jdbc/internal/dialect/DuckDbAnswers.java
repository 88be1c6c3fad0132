package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;
import java.util.stream.Collectors;

/** The keys are an enum, since a cast to one is hashed, while a list or a map is searched. */
final class DuckDbAnswers extends AnswerSql {
  DuckDbAnswers(Dialect dialect) {
    super(dialect);
  }

  @Override
  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    if (!answers.keys().areNumbers()) {
      return super.among(key, answers, isRowWise);
    }
    return dialect.cast(
        Sql.fill(
            "list_extract(CAST(CAST('[{}]' AS JSON) AS VARCHAR[]), CAST(enum_code(TRY_CAST(CAST({}"
                + " AS VARCHAR) AS ENUM('{}'))) AS BIGINT) + 1)",
            answers.values().stream().map(AnswerMap::quoted).collect(Collectors.joining(",")),
            key,
            answers.keys().joinedBy("','")),
        answers.type());
  }
}
