package dev.winnow.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.Winnow;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.RelRunners;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program with a planner of its own, over a table of plain Java objects. */
public class WinnowCalciteTest {
  private static final int ROWS = 5000;
  private final AtomicInteger calls = new AtomicInteger();

  /** A row. */
  public static final class Order {
    public int id;
    public String kind;

    Order(int id) {
      this.id = id;
      this.kind = "k" + id % 5;
    }
  }

  /** A schema. */
  public static final class Shop {
    public final Order[] orders =
        IntStream.range(0, ROWS).mapToObj(Order::new).toArray(Order[]::new);
  }

  @BeforeEach
  void register() {
    Winnow.register(
        "suspect", arguments -> calls.incrementAndGet() > 0 && (Long) arguments.get(0) % 5 == 0);
  }

  @AfterEach
  void unregister() {
    Winnow.unregister("suspect");
  }

  private static RelNode plan(String sql) throws Exception {
    Planner planner =
        Frameworks.getPlanner(
            Frameworks.newConfigBuilder()
                .parserConfig(SqlParser.config().withCaseSensitive(false))
                .defaultSchema(
                    Frameworks.createRootSchema(true).add("shop", new ReflectiveSchema(new Shop())))
                .operatorTable(
                    SqlOperatorTables.chain(
                        SqlStdOperatorTable.instance(), WinnowCalcite.operators()))
                .build());
    RelNode logical =
        planner.rel(planner.validate(planner.parse(WinnowCalcite.normalizeHints(sql)))).project();
    HepPlanner rules =
        new HepPlanner(
            HepProgram.builder()
                .addRuleInstance(CoreRules.FILTER_SUB_QUERY_TO_CORRELATE)
                .addRuleInstance(WinnowCalcite.rule())
                .build());
    rules.setRoot(logical);
    return rules.findBestExp();
  }

  private static List<Integer> ids(String sql) throws Exception {
    List<Integer> ids = new ArrayList<>();
    try (PreparedStatement statement = RelRunners.run(plan(sql));
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        ids.add(rows.getInt(1));
      }
    }
    return ids;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT /*+ APPROX(recall=0.8, seed=1) */ id FROM orders WHERE suspect(id)",
        "SELECT /*+ APPROX(recall=0.8, group=kind, seed=1) */ id FROM orders WHERE id >= 0 AND"
            + " suspect(id)",
        "SELECT /*+ APPROX(recall=0.8, group=k, seed=1) */ k FROM (SELECT MOD(id, 5) AS k FROM"
            + " orders) WHERE suspect(k)",
        "SELECT id FROM orders WHERE id IN (SELECT /*+ APPROX(recall=0.8, seed=1) */ id FROM orders"
            + " WHERE suspect(id))"
      })
  void hintedQueryRunsForFewerCalls(String sql) throws Exception {
    assertThat(ids(sql)).hasSizeGreaterThan(ROWS / 10).allMatch(id -> id % 5 == 0);
    assertThat(calls.get()).isLessThan(ROWS / 3);
  }

  @Test
  void unhintedQueryIsExactAndPaysOnlyAfterCheapConditions() throws Exception {
    assertThat(ids("SELECT id FROM orders WHERE (kind = 'k1' OR suspect(id + 1)) AND id < 10"))
        .containsExactly(1, 4, 6, 9);
    assertThat(calls.get()).isEqualTo(8);
  }

  @Test
  void ruleLeavesOtherFiltersAlone() throws Exception {
    assertThat(RelOptUtil.toString(plan("SELECT id FROM orders WHERE id < 10")))
        .doesNotContain("ApproximateFilter");
  }

  @Test
  void correlatedFilterIsRefused() {
    assertThatThrownBy(
            () ->
                plan(
                    "SELECT id FROM orders a WHERE EXISTS (SELECT 1 FROM orders b WHERE"
                        + " suspect(a.id + b.id))"))
        .hasStackTraceContaining("correlated block");
  }
}
