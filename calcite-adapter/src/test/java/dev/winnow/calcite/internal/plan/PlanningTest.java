package dev.winnow.calcite.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Winnow;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.calcite.internal.flow.Pending;
import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.request.RequestReader;
import dev.winnow.calcite.internal.request.Vocabulary;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.RegisteredFunctions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that need no backend. The scripts of the tests on databases show each rule at work. */
class PlanningTest {
  private static final String GROUPED =
      "SELECT /*+ APPROX(recall=0.9, group=indexed) */ * FROM t WHERE ";
  private static final String HINTED =
      "SELECT /*+ APPROX(recall=0.9, covers=%s) */ * FROM t WHERE f(x)";

  @BeforeAll
  static void register() {
    Winnow.register("f", arguments -> true);
  }

  @AfterAll
  static void unregister() {
    Winnow.unregister("f");
  }

  private static OperatorPlan planned(String sql, long maxRows) {
    Tokens tokens = new Tokens(sql, Syntax.STANDARD, true);
    Request.Query query =
        (Request.Query)
            RequestReader.read(tokens, new Vocabulary(Set.of("f"), name -> false, Map.of()));
    Expensive part = query.parts().get(0);
    Hint hint = part.hint() == null ? Hint.exact() : part.hint().resolve(index -> null, Map.of());
    Backend backend = new Backend(query.tree(), maxRows);
    List<Span> conditions = query.tree().conjuncts(part.block().get(Clause.WHERE));
    return SkeletonPlanner.plan(
        part instanceof ExpensiveBlock filter
            ? Skeleton.of(tokens, filter, conditions, hint, backend)
            : Skeleton.of(tokens, part.calls().get(0), conditions, backend),
        Route.of(
            Pending.of(query.tree(), backend, query.parts()),
            part,
            hint.isExact() || hint.coversStatement() ? null : part.hint().owner(),
            Route.Reach.STATEMENT));
  }

  private static String plan(String sql) {
    return String.join("\n", planned(sql, 0).lines());
  }

  @Test
  void cheapConditionsMoveBelowTheOperator() {
    assertThat(
            planned(
                    "SELECT /*+ APPROX(recall=0.9) */ * FROM t WHERE a->>'k' = '東京' AND f(x) AND b"
                        + " > 5",
                    0)
                .lines())
        .containsExactly(
            "ApproximateFilter(condition=[f(x)], strategy=[audited], recall=[0.9])",
            "  CandidateScan(cheapConditions=[a->>'k' = '東京' AND b > 5])");
    assertThat(planned("SELECT f(x) FROM t WHERE b > 5", 0).lines())
        .containsExactly(
            "ExpensiveProject(value=[f(x)])", "  CandidateScan(cheapConditions=[b > 5])");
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
        "y FROM u UNION SELECT y FROM t WHERE f(x)",
        "* FROM u LEFT JOIN (SELECT * FROM t WHERE f(x)) q ON q.k = u.k"
      })
  void limitThatNeedsAllMatchesDoesNot(String query) {
    assertThat(planned("SELECT " + query + " LIMIT 5", 0).scan().moved().limit()).isEmpty();
    assertThat(planned("SELECT " + query, 5).scan().moved().limit()).isEmpty();
    assertThat(planned("SELECT 1 WHERE EXISTS (SELECT " + query + ")", 0).scan().moved().limit())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'', 5", "LIMIT 3, 3", "LIMIT 9 OFFSET 10, 15"})
  void clientsRowLimitCountsIfItIsTheLower(String limit, long rows) {
    assertThat(
            planned("SELECT f(x) FROM t " + limit, 5)
                .scan()
                .moved()
                .limit()
                .orElseThrow()
                .rows()
                .end())
        .isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM (%s) q WHERE y = 1",
        "SELECT * FROM (%s) q LIMIT 5",
        "SELECT * FROM (%s) q JOIN u ON u.k = q.k",
        "SELECT 1 WHERE EXISTS (%s)"
      })
  void nothingMovesIntoABlockThatItsHintCoversWhole(String wrapper) {
    assertThat(planned(wrapper.formatted(HINTED.formatted("block")), 0).obstacle())
        .contains(Obstacle.HINT);
    assertThat(planned(wrapper.formatted(HINTED.formatted("statement")), 0).left()).isEmpty();
  }

  @Test
  void outerHintCoversTheRowsOfItsOwnBlockAndNoFewer() {
    assertThat(
            plan(
                "SELECT * FROM (SELECT /*+ APPROX(recall=0.9) */ * FROM (SELECT * FROM t WHERE"
                    + " f(x)) a WHERE y = 1) b WHERE z = 2"))
        .startsWith("Filter(of=[z = 2])")
        .endsWith("CandidateScan(moved=[as a; y = 1])");
  }

  @Test
  void columnIsDroppedOnlyIfNothingReadsIt() {
    assertThat(planned("SELECT y FROM (SELECT y, f(x) AS v FROM t) q", 0).operator()).isNull();
    assertThat(planned("SELECT y FROM (SELECT y, f(x) AS v FROM t) q ORDER BY v", 0).operator())
        .isNotNull();
    assertThat(
            planned("WITH q AS (SELECT y, f(x) AS v FROM t) SELECT a.y FROM q a, q b WHERE b.v", 0)
                .operator())
        .isNotNull();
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
        "SELECT /*+ APPROX(recall=0.9, group=other) */ * FROM t WHERE f(x)",
        "SELECT /*+ APPROX(recall=0.9, group=indexed) */ * FROM (SELECT * FROM t WHERE f(x)) q"
            + " WHERE y = 1"
      })
  void otherwiseAllInputsAreScanned(String sql) {
    assertThat(plan(sql)).contains("CandidateScan").doesNotContain("GroupIndexScan");
  }

  /** Its tables have the columns k, x, y and z, and it has no functions of its own. */
  private record Backend(BlockTree tree, long maxRows) implements BlockContext, BlockFacts {
    @Override
    public DeclaredFunction function(String name) {
      return RegisteredFunctions.all().get(name);
    }

    @Override
    public boolean groupsByNumber() {
      return true;
    }

    @Override
    public boolean groupsByAliasFirst() {
      return false;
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
    public boolean isColumn(Block block, String name) {
      return columnsOf(block, null).contains(name);
    }

    @Override
    public Optional<String> indexOn(List<ColumnName> columns) {
      return Optional.of("by_" + columns.get(0)).filter("by_indexed"::equals);
    }

    @Override
    public List<String> columnsOf(Block block, SourceItem item) {
      return List.of("k", "x", "y", "z");
    }

    @Override
    public Optional<Sql> columnAt(Block block, int place) {
      return Optional.empty();
    }

    @Override
    public boolean hidesAggregate(Block block, Span span) {
      return false;
    }

    @Override
    public boolean isRowWise(Block block, Span expression) {
      return true;
    }

    @Override
    public boolean isSteady(Span span) {
      return true;
    }

    @Override
    public boolean isCorrelated(Block block) {
      return OuterScope.isNamedIn(tree, block);
    }

    @Override
    public boolean numbersRows() {
      return true;
    }
  }
}
