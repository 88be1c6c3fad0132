package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of many short lists gives the number of the key's answer. */
final class MariaDbAnswers extends AnswerSql {
  MariaDbAnswers(Dialect dialect) {
    super(dialect);
  }

  @Override
  public Sql none(ReturnType type) {
    return dialect.cast(
        Sql.fill("ELT(0, {})", type == ReturnType.TEXT ? "SPACE(255)" : widest(type)), type);
  }

  /** Not transactional, so that a snapshot that is already open sees the answers. */
  @Override
  public String tableDefinition(KeyType key, ReturnType type) {
    return "(winnow_key %s PRIMARY KEY, winnow_answer %s) ENGINE = MyISAM CHARACTER SET utf8mb4"
        .formatted(
            key == KeyType.INTEGER
                ? "BIGINT"
                : key == KeyType.DIGITS ? "NUMERIC(38)" : "VARCHAR(250)",
            type == ReturnType.TEXT ? "LONGTEXT" : dialect.typeName(type));
  }

  /** RAND keeps the subquery out of a cache that takes 'a' and 'A' for one argument. */
  @Override
  public Sql lookupIn(String table, Sql key) {
    return Sql.fill(
        "(SELECT winnow_answer FROM {} WHERE winnow_key = {} AND RAND() >= 0)", table, key);
  }

  @Override
  @Nullable String problemWith(Object answer) {
    return answer instanceof Double number && number.isInfinite() ? "infinity" : null;
  }

  /** A key that is not in its list gets the 0 at the list's start, and with it NULL. */
  @Override
  Sql among(Sql key, AnswerMap answers, boolean isRowWise) {
    if (!answers.keys().areNumbers()) {
      return super.among(key, answers, isRowWise);
    }
    Map<Object, Integer> numbers = new LinkedHashMap<>();
    List<String> buckets =
        answers.buckets(
            i ->
                numbers
                    .computeIfAbsent(answers.values().get(i), unused -> numbers.size() + 1)
                    .toString());
    List<Sql> distinct = new ArrayList<>(numbers.keySet().stream().map(this::literal).toList());
    if (answers.type() != ReturnType.TEXT) {
      distinct.add(Sql.of(widest(answers.type())));
    }
    return dialect.cast(
        Sql.fill(
            "ELT(SUBSTRING_INDEX(SUBSTRING_INDEX(ELT(ABS(MOD({}, {})) + 1, '0{}'), CONCAT(',', {},"
                + " ':'), -1), ',', 1), {})",
            key,
            buckets.size(),
            String.join("','0", buckets),
            key,
            Sql.join(",", distinct)),
        answers.type());
  }

  private Sql literal(Object value) {
    if (value instanceof String) {
      return dialect.answer(value, ReturnType.TEXT);
    }
    return Sql.of(value instanceof Boolean truth ? (truth ? "'1'" : "'0'") : "'" + value + "'");
  }

  /** The server picks a column's type by the longest text that it might be cast from. */
  private static String widest(ReturnType type) {
    return type == ReturnType.BOOLEAN ? "'0'" : "'" + Long.MIN_VALUE + "'";
  }
}
