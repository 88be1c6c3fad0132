package dev.winnow.calcite.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Winnow;
import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.block.RequestReader;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.Vocabulary;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.RegisteredFunctions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningTest {
  private static final String GROUPED =
      "SELECT /*+ APPROX(recall=0.9, group=indexed) */ * FROM t WHERE ";

  @BeforeAll
  static void register() {
    Winnow.register("f", arguments -> true);
  }

  @AfterAll
  static void unregister() {
    Winnow.unregister("f");
  }

  private static String plan(String sql) {
    Tokens tokens = new Tokens(sql, Syntax.STANDARD, true);
    ExpensiveBlock block =
        ((Request.Query)
                RequestReader.read(tokens, new Vocabulary(Set.of("f"), name -> false, Map.of())))
            .blocks()
            .get(0);
    Hint hint = block.hint() == null ? Hint.exact() : block.hint().resolve(index -> null, Map.of());
    return RelOptUtil.toString(
        SkeletonPlanner.plan(
            new Skeleton(
                tokens,
                block,
                hint,
                RowLimit.of(tokens, block.block(), index -> null),
                new Context())));
  }

  @Test
  void cheapConditionsMoveBelowTheOperator() {
    assertThat(
            plan(
                "SELECT /*+ APPROX(recall=0.9) */ * FROM t WHERE a->>'k' = '東京' AND f(x) AND b >"
                    + " 5"))
        .isEqualToNormalizingNewlines(
            """
            ApproximateFilter(condition=[f(x)], strategy=[audited], recall=[0.9])
              CandidateScan(cheapConditions=[a->>'k' = '東京' AND b > 5])
            """);
  }

  @Test
  void limitStopsTheFilterEarly() {
    assertThat(plan("SELECT * FROM t WHERE f(x) LIMIT 5 OFFSET 2"))
        .contains("stopAfterRows=[7], order=[likeliest first]");
    assertThat(plan("SELECT * FROM t WHERE f(x) ORDER BY y FETCH FIRST 5 ROWS ONLY"))
        .contains("stopAfterRows=[5], order=[as asked]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DISTINCT y FROM t WHERE f(x)",
        "count(*) FROM t WHERE f(x)",
        "y FROM t WHERE f(x) GROUP BY y",
        "rank() OVER () FROM t WHERE f(x)",
        "y FROM u UNION SELECT y FROM t WHERE f(x)"
      })
  void limitThatNeedsAllMatchesDoesNot(String query) {
    assertThat(plan("SELECT " + query + " LIMIT 5")).doesNotContain("stopAfterRows");
  }

  @Test
  void indexedGroupIsFetchedThroughItsIndex() {
    assertThat(plan(GROUPED + "f(x)")).contains("GroupIndexScan(index=[by_indexed])");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GROUPED + "vip OR f(x)",
        GROUPED + "f(x) LIMIT 5",
        "SELECT /*+ APPROX(group=indexed) */ * FROM t WHERE f(x)",
        "SELECT /*+ APPROX(recall=0.9, group=other) */ * FROM t WHERE f(x)"
      })
  void otherwiseAllInputsAreScanned(String sql) {
    assertThat(plan(sql)).contains("CandidateScan").doesNotContain("GroupIndexScan");
  }

  private static final class Context implements BlockContext {
    @Override
    public DeclaredFunction function(String name) {
      return RegisteredFunctions.all().get(name);
    }

    @Override
    public Object parameter(int index) {
      return null;
    }

    @Override
    public boolean isColumn(ColumnName name) {
      return true;
    }

    @Override
    public Optional<String> indexOn(List<ColumnName> columns) {
      return Optional.of("by_" + columns.get(0)).filter("by_indexed"::equals);
    }
  }
}
