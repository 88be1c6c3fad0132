package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;
import org.jspecify.annotations.Nullable;

/** One {@code jsonb} constant, whose keys the server finds by halving. */
final class PostgreSqlAnswers extends AnswerSql {
  PostgreSqlAnswers(Dialect dialect) {
    super(dialect);
  }

  @Override
  @Nullable String problemWith(Object answer) {
    return answer instanceof String text && text.indexOf(0) >= 0
        ? "a text that holds the character NUL"
        : null;
  }

  /** An escape string reads alike whatever {@code standard_conforming_strings} says. */
  @Override
  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    if (answers.keys().type() == KeyType.DIGITS) {
      return super.among(key, answers, isRowWise); // 1.0 does not print as 1
    }
    return dialect.cast(
        Sql.fill(
            "CAST(E'{}' AS jsonb) ->> CAST({} AS text)",
            answers.toJson().replace("\\", "\\\\"),
            key),
        answers.type());
  }
}
