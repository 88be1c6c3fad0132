package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** A map, which the server builds once and hashes. */
final class TrinoAnswers extends AnswerSql {
  /** Well within the server's default for {@code query.max-length}. */
  private static final int CHARACTERS_PER_INSERT = 800_000;

  TrinoAnswers(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String tableDefinition(KeyType key, ReturnType type) {
    return "(winnow_key bigint, winnow_answer " + dialect.typeName(type) + ")";
  }

  @Override
  public void fill(Connection connection, String table, AnswerMap answers) throws SQLException {
    String map = map(answers);
    if (map.length() > CHARACTERS_PER_INSERT && answers.size() > 1) {
      fill(connection, table, answers.slice(0, answers.size() / 2));
      fill(connection, table, answers.slice(answers.size() / 2, answers.size()));
      return;
    }
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(
          "INSERT INTO %s SELECT k, CAST(v AS %s) FROM UNNEST(%s) AS winnow_answers (k, v)"
              .formatted(table, dialect.typeName(answers.type()), map));
    }
  }

  @Override
  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    return answers.keys().areNumbers()
        ? dialect.cast(Sql.fill("element_at({}, {})", map(answers), key), answers.type())
        : super.among(key, answers, isRowWise);
  }

  private static String map(AnswerMap answers) {
    return "CAST(json_parse('" + answers.toJson() + "') AS map(bigint, varchar))";
  }
}
