package dev.winnow.it.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.BadRowException;
import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestGateway;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a role may see, call and spend, on a server with SCRAM and TLS. */
@Tag("full")
class RolesIT {
  private static final String LONG_NAME = "l".repeat(63);
  private static final String YAML =
      """
      functions:
        whoami: {kind: database, returns: text, function: public.caller}
      gateway:
        roles:
          boss: {functions: all, forget: true}
          analysts: {functions: [f, whoami], maxCalls: 50, maxCallsPerDay: 100}
          thrifty: {functions: [f], maxCostPerDay: 0.25}
          %s: {functions: [f], maxCallsPerDay: 1}
          analyst: {functions: []}
          public: {functions: [free]}
      """
          .formatted(LONG_NAME);

  @AutoClose private static Cluster cluster;
  @TempDir Path folder;

  @AutoClose
  private final CountedFunction f =
      new CountedFunction(
          "f",
          FunctionOptions.defaults().withCostPerCall(0.01).withOnBadRow(OnBadRow.SKIP),
          RolesIT::isEven);

  @AutoClose private final CountedFunction free = CountedFunction.of("free", id -> true);
  @AutoClose private TestGateway gateway;

  @BeforeAll
  static void createRoles() throws Exception {
    cluster = Cluster.start();
    for (String login : List.of("ann", "bob", "boss", "thrifty", "guest", "leaver", LONG_NAME)) {
      cluster.with("CREATE ROLE %s LOGIN PASSWORD 'secret'".formatted(login));
    }
    cluster.with(
        "CREATE ROLE analysts ROLE ann, bob, leaver",
        "CREATE TABLE t AS SELECT id FROM generate_series(1, 1000) id",
        "CREATE TABLE notes AS SELECT id, CASE WHEN id <= 4 THEN 'ann' ELSE 'bob' END AS owner, id"
            + " + 5000 AS salary FROM generate_series(1, 10) id",
        "GRANT SELECT ON t TO PUBLIC",
        "REVOKE TEMP ON DATABASE postgres FROM PUBLIC",
        "CREATE SCHEMA boss AUTHORIZATION boss",
        "GRANT SELECT (id, owner) ON notes TO analysts",
        "ALTER TABLE notes ENABLE ROW LEVEL SECURITY",
        "CREATE POLICY own ON notes USING (owner = current_user)",
        "CREATE TABLE orders AS SELECT id, CASE WHEN id % 10 < 8 AND id % 2 = 0 OR id % 10 = 1 THEN"
            + " 'north' ELSE 'south' END AS tenant FROM generate_series(1, 40000) id",
        "GRANT SELECT ON orders TO PUBLIC",
        "ALTER TABLE orders ENABLE ROW LEVEL SECURITY",
        "CREATE POLICY own ON orders USING (tenant = current_setting('app.tenant'))",
        "CREATE FUNCTION caller(bigint) RETURNS text LANGUAGE sql RETURN current_user");
  }

  @BeforeEach
  void start() throws Exception {
    gateway =
        new TestGateway(
            TestGateway.options(
                cluster.verifiedUrl(),
                folder,
                YAML,
                Optional.of(cluster.identity()),
                address -> false));
  }

  @Test
  void rowLevelSecurityHoldsForTheAnswerAndTheCalls() throws SQLException {
    String sql = "SELECT id FROM notes WHERE f(id) ORDER BY id";
    assertThat(rows("ann", sql)).containsExactly("2", "4");
    assertThat(f.calls()).isEqualTo(4);
    assertThat(rows("bob", sql)).containsExactly("6", "8", "10");
    assertThat(f.calls()).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM notes WHERE f(salary)",
        "SELECT salary FROM notes WHERE f(id)",
        "SELECT id FROM notes WHERE f(id) ORDER BY salary",
        "SELECT /*+ APPROX(recall=0.8, score=salary) */ id FROM notes WHERE f(id)",
        "SELECT /*+ APPROX(error=0.1) */ sum(salary) FROM notes WHERE f(id)",
        "DELETE FROM notes WHERE f(id)",
        "INSERT INTO t SELECT id FROM notes WHERE f(id)",
        "CREATE TABLE copied AS SELECT id FROM notes WHERE f(id)",
        "CREATE TABLE public.\"A.b\" AS SELECT id FROM notes WHERE f(id)",
        "CREATE TEMP TABLE copied AS SELECT id FROM notes WHERE f(id)",
        "COPY (SELECT id FROM notes WHERE f(id)) TO '/nowhere/notes.csv'",
        "COPY (SELECT id FROM notes WHERE f(id)) TO PROGRAM 'true'"
      })
  void whatTheServerForbidsCostsNoCall(String sql) throws SQLException {
    assertThat(failure("ann", sql)).startsWith("42501");
    assertThat(f.calls()).isZero();
  }

  /** One login, as a BI tool has. Each tenant has 20,000 rows, of which 16,000 or 4,000 match. */
  @ParameterizedTest
  @ValueSource(ints = {5000, 50_000})
  void rememberedEstimateIsNotShownToWhoSeesOtherRows(int maxInputs) throws SQLException {
    try (Connection boss = connect("boss")) {
      Queries.execute(boss, "SET winnow.maxInputs = " + maxInputs);
      for (String tenant : List.of("north", "south", "north")) {
        Queries.execute(boss, "SET app.tenant = " + tenant);
        int truth = tenant.equals("north") ? 16_000 : 4000;
        assertThat(
                Integer.parseInt(
                    Queries.rows(
                            boss,
                            "SELECT /*+ APPROX(error=0.25, rho=0.999) */ count(*) FROM orders WHERE"
                                + " f(id)")
                        .get(0)))
            .isBetween(truth * 3 / 4, truth * 5 / 4);
      }
    }
  }

  @Test
  void roleWithTheRightMakesATable() throws SQLException {
    assertThat(
            failure(
                "boss",
                "CREATE TABLE copied AS SELECT id FROM t WHERE id < 5 AND f(id); CREATE TABLE"
                    + " boss.again AS SELECT f(id) FROM copied"))
        .isEqualTo("none");
    assertThat(rows("boss", "TABLE again")).containsExactly("t", "t");
  }

  @Test
  void rankingDoesWithoutAColumnThatTheRoleCannotRead() throws SQLException {
    assertThat(
            rows(
                "ann", "SELECT /*+ APPROX(precision=0.9, recall=0.9) */ id FROM notes WHERE f(id)"))
        .containsExactlyInAnyOrder("2", "4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT f(2)",
        "SELECT id FROM t WHERE free(id) AND f(id)",
        "SELECT /*+ APPROX(recall=0.8, score=f(id)) */ id FROM t WHERE free(id)",
        "EXPLAIN ESTIMATE SELECT /*+ APPROX(recall=0.8) */ id FROM t WHERE f(id)",
        "COPY (SELECT id FROM t WHERE f(id)) TO STDOUT"
      })
  void roleWithNoGrantMakesNoCallAndReadsNoAnswer(String sql) throws SQLException {
    rows("boss", "SELECT f(2)");
    assertThat(failure("guest", sql))
        .startsWith("42501")
        .contains("\"guest\" may not call f", "entry \"public\"");
    assertThat(f.calls() + free.calls()).isOne();
    assertThat(rows("guest", "SELECT free(1)")).containsExactly("t");
  }

  @Test
  void revokedMembershipCountsAtOnce() throws SQLException {
    try (Connection leaver = connect("leaver")) {
      assertThat(Queries.rows(leaver, "SELECT f(2)")).containsExactly("t");
      cluster.with("REVOKE analysts FROM leaver");
      assertThat(Queries.failure(leaver, "SELECT f(4)").getSQLState()).isEqualTo("42501");
    }
  }

  @Test
  void dayIsSharedByAGrantsMembersAndSurvivesARestart() throws Exception {
    rows("ann", between(1, 40));
    rows("bob", between(1, 45)); // 40 of these are known
    rows("bob", between(101, 140));
    gateway.close();
    start();
    assertThat(failure("ann", between(201, 240)))
        .startsWith("54000")
        .contains("next 40 calls", "maxCallsPerDay", "15 calls");
    assertThat(f.calls()).as("with none for a statement that cannot fit").isEqualTo(85);
    rows("bob", between(301, 315));
    assertThat(failure("bob", "SELECT f(999)")).startsWith("54000");
    assertThat(f.calls()).isEqualTo(100);
    assertThat(rows("bob", between(1, 40))).as("known answers are free").hasSize(20);
    assertThat(rows("boss", between(401, 600))).hasSize(100);
  }

  @Test
  void dayHoldsAgainstConnectionsThatRace() {
    List<String> endings =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> failure("ann", between(40 * i + 1, 40 * i + 40)),
                        work -> new Thread(work).start()))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();
    assertThat(f.calls()).isBetween(40, 100);
    assertThat(endings)
        .filteredOn(ending -> ending.startsWith("54000"))
        .hasSizeGreaterThanOrEqualTo(6);
  }

  @Test
  void dayMayBeACost() throws SQLException {
    assertThat(failure("thrifty", between(101, 126))).startsWith("54000");
    rows("thrifty", between(1, 25));
    assertThat(failure("thrifty", "SELECT f(26)")).startsWith("54000").contains("maxCostPerDay");
    assertThat(f.calls()).isEqualTo(25);
  }

  @Test
  void nameThatTheServerCutsIsTheSameRole() throws SQLException {
    rows(LONG_NAME, "SELECT f(1)");
    assertThat(failure(LONG_NAME + "x", "SELECT f(2)")).startsWith("54000");
  }

  @Test
  void clientLowersItsCeilingAndCannotRaiseIt() throws SQLException {
    assertThat(failure("ann", "SET winnow.maxCalls = 51"))
        .startsWith("42501")
        .contains("not raised above 50");
    assertThat(failure("ann", "SET winnow.maxCalls = 5; " + between(1, 6))).startsWith("54000");
    assertThat(
            failure(
                "ann", "SELECT set_config('winnow.maxCalls', '500', false); " + between(101, 160)))
        .startsWith("54000")
        .contains("at most winnow.maxCalls=50");
    assertThat(f.calls()).isEqualTo(5 + 50);
  }

  @Test
  void reportAndFailuresAreTheSessionsOwn() throws SQLException {
    try (Connection ann = connect("ann");
        Connection bob = connect("bob")) {
      Queries.rows(ann, "SELECT f(id) FROM (VALUES (1), (-7)) v (id)");
      assertThat(Queries.rows(bob, "SHOW WINNOW REPORT")).isEmpty();
      assertThat(Queries.rows(bob, "SHOW WINNOW FAILURES")).isEmpty();
      assertThat(Queries.rows(ann, "SHOW WINNOW REPORT")).hasSize(1);
      assertThat(Queries.rows(ann, "SHOW WINNOW FAILURES"))
          .singleElement()
          .asString()
          .contains("-7");
    }
  }

  @Test
  void onlyARoleThatMayErasesAnswers() throws SQLException {
    rows("ann", "SELECT f(2)");
    assertThat(failure("ann", "WINNOW FORGET f")).startsWith("42501");
    rows("bob", "SELECT f(2)");
    assertThat(f.calls()).isOne();
    rows("boss", "WINNOW FORGET f");
    rows("bob", "SELECT f(2)");
    assertThat(f.calls()).isEqualTo(2);
  }

  @Test
  void functionOfTheDatabaseRunsAsTheClientAndIsNotShared() throws SQLException {
    String sql = "SELECT /*+ EXACT */ count(*) FROM t WHERE id < 20 AND whoami(id) = 'ann'";
    assertThat(rows("ann", sql)).containsExactly("19");
    assertThat(rows("bob", sql)).containsExactly("0");
    assertThat(gateway.log()).filteredOn(line -> line.contains("calls=19")).hasSize(2);
  }

  @Test
  void logHasALineForEachStatementAndNoText() throws SQLException {
    rows("ann", "SELECT 'planted', 1");
    rows("ann", "SELECT 'planted', id FROM t WHERE id < 4 AND f(id)");
    failure("guest", "SELECT 'planted', f(1)");
    failure("bob", "SELECT id FROM t WHERE f(id) AND id = 'planted'");
    assertThat(gateway.log())
        .filteredOn(line -> line.matches("\\d{4}-.*"))
        .map(line -> line.replaceFirst("\\S+ ", "").replaceFirst("ms=\\d+", "ms=N"))
        .containsExactly(
            "warning gateway.roles has analyst, but the server has no such role",
            "statement role=ann database=postgres calls=3 cost=0.03 ms=N outcome=ok",
            "statement role=guest database=postgres calls=0 cost=0 ms=N outcome=42501",
            "statement role=bob database=postgres calls=0 cost=0 ms=N outcome=22P02");
  }

  private static Object isEven(List<Object> arguments) throws BadRowException {
    long id = (Long) arguments.get(0);
    if (id < 0) {
      throw new BadRowException("it is negative");
    }
    return id % 2 == 0;
  }

  private static String between(int first, int last) {
    return "SELECT id FROM t WHERE id BETWEEN %d AND %d AND f(id)".formatted(first, last);
  }

  private Connection connect(String login) throws SQLException {
    return gateway.connect(
        cluster.verifiedUrl() + "&sslmode=verify-full&password=secret&user=" + login);
  }

  private List<String> rows(String login, String sql) throws SQLException {
    try (Connection connection = connect(login)) {
      return Queries.rows(connection, sql);
    }
  }

  private String failure(String login, String sql) {
    try (Connection connection = connect(login)) {
      Queries.execute(connection, sql);
      return "none";
    } catch (SQLException e) {
      return e.getSQLState() + " " + e.getMessage();
    }
  }
}
