package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.KeyType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The queries that count a block's groups, and that fetch some inputs of one group. */
public final class GroupQueries {
  private final Dialect dialect;
  private final BlockSql block;
  private final ScanShape shape;
  private final InputKey key;
  private final Sql groupKey;

  public GroupQueries(Dialect dialect, BlockSql block, ScanShape shape) {
    this.dialect = dialect;
    this.block = block;
    this.shape = shape;
    List<Expression> groups = shape.groups().stream().map(dialect::transport).toList();
    Sql fingerprint = dialect.fingerprint(shape.keyed(dialect), 0).orElseThrow().sql();
    key = new InputKey(fingerprint, fingerprint, InputKey.Origin.FINGERPRINT, KeyType.INTEGER);
    groupKey = dialect.fingerprint(groups, 0).orElseThrow().sql();
  }

  InputKey key() {
    return key;
  }

  /**
   * For each group and weight: the group's fingerprint, the weight, the number of inputs, the two
   * sums for a {@link Checksum}, and the group's values.
   */
  public Sql sizes() {
    List<Sql> items = new ArrayList<>(List.of(BlockSql.as(groupKey, "winnow_group")));
    List<Expression> groups = shape.groups().stream().map(dialect::transport).toList();
    String names = addKeyAnd(groups, items);
    return block.statement(
        Sql.fill(
            "SELECT winnow_group, winnow_weight, COUNT(*), SUM(MOD(winnow_key, {})),"
                + " SUM(MOD(winnow_key, {})){} FROM (SELECT winnow_group, winnow_key, COUNT(*) AS"
                + " winnow_weight{} FROM ({}) winnow_rows GROUP BY winnow_group, winnow_key{})"
                + " winnow_inputs GROUP BY winnow_group, winnow_weight{} ORDER BY 1, 2",
            Checksum.FIRST_MODULUS,
            Checksum.SECOND_MODULUS,
            fetched(groups),
            names,
            block.select(items),
            names,
            names));
  }

  /**
   * For the inputs of a group at some places, counted from 1 by weight and key: the place, the
   * group's size and checksum as they are now, the key and the values.
   *
   * @param values the group's values, to go by the index; null to go by fingerprint alone
   */
  public Sql fetch(
      Sql fingerprint, @Nullable List<@Nullable Object> values, Sql places, boolean withValues) {
    List<Sql> items = new ArrayList<>();
    List<Expression> wanted = withValues ? shape.values() : List.of();
    String names = addKeyAnd(wanted, items);
    List<Sql> conditions = new ArrayList<>();
    for (int i = 0; values != null && i < values.size(); i++) {
      Sql column = shape.groups().get(i).sql();
      Object value = values.get(i);
      conditions.add(
          value == null
              ? Sql.fill("{} IS NULL", column)
              : Sql.fill("{} = {}", column, Sql.value(value)));
    }
    // Under many collations 'a' = 'A', so equality alone could bring in another group.
    conditions.add(Sql.fill("{} = {}", groupKey, fingerprint));
    return block.statement(
        Sql.fill(
            "SELECT * FROM (SELECT ROW_NUMBER() OVER (ORDER BY winnow_weight, winnow_key) AS"
                + " winnow_place, COUNT(*) OVER () AS winnow_size, SUM(MOD(winnow_key, {}) *"
                + " winnow_weight) OVER () AS winnow_sum, winnow_key{} FROM (SELECT winnow_key,"
                + " COUNT(*) AS winnow_weight{} FROM ({}) winnow_rows GROUP BY winnow_key{})"
                + " winnow_inputs) winnow_places WHERE {}",
            Checksum.FIRST_MODULUS,
            fetched(wanted),
            names,
            block.select(items, conditions.toArray(Sql[]::new)),
            names,
            places));
  }

  private String fetched(List<Expression> expressions) {
    return IntStream.range(0, expressions.size())
        .mapToObj(
            i ->
                ", "
                    + dialect.fetched(
                        new Expression(Sql.of("winnow_" + i), expressions.get(i).kind()))
                    + " AS winnow_value_"
                    + i)
        .collect(Collectors.joining());
  }

  private String addKeyAnd(List<Expression> expressions, List<Sql> items) {
    items.add(BlockSql.as(key.sql(), "winnow_key"));
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < expressions.size(); i++) {
      items.add(BlockSql.as(expressions.get(i).sql(), "winnow_" + i));
      names.append(", winnow_").append(i);
    }
    return names.toString();
  }
}
