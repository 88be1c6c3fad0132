package dev.winnow.it.gateway;

import static dev.winnow.gateway.internal.wire.ToServer.PORTAL;
import static dev.winnow.gateway.internal.wire.ToServer.STATEMENT;
import static dev.winnow.gateway.internal.wire.ToServer.describe;
import static dev.winnow.gateway.internal.wire.ToServer.sync;
import static dev.winnow.it.gateway.Wire.bind;
import static dev.winnow.it.gateway.Wire.bytesOf;
import static dev.winnow.it.gateway.Wire.execute;
import static dev.winnow.it.gateway.Wire.parse;
import static dev.winnow.it.gateway.Wire.query;
import static dev.winnow.it.gateway.Wire.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.NativeFunctions;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * The same messages go to the server, where the functions are native, and through the gateway to a
 * copy of the tables without them. The replies must be the same.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ProtocolIT {
  private static final String EVEN = "SELECT id FROM t WHERE id < 9 AND is_even(id) ORDER BY id";
  private static final String EVEN_BELOW =
      "SELECT id FROM t WHERE id < $1 AND is_even(id) ORDER BY id";
  private static final String FAILING = "SELECT id FROM t WHERE is_even(id) AND nothing > 1";
  private static final Message ADD = query("INSERT INTO noted VALUES (1)");
  private static final Message NOTED = query("SELECT * FROM noted ORDER BY 1");
  private static final int INT4 = 23;

  private NativeFunctions functions;
  private CountedFunction accented;
  private TestDatabase oracle;
  private TestDatabase database;
  private TestGateway gateway;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    oracle = new TestDatabase(Engine.POSTGRESQL).withNumbers(300);
    database = new TestDatabase(Engine.POSTGRESQL).withNumbers(300);
    functions = new NativeFunctions();
    NativeFunctions.defineIn(Engine.POSTGRESQL, oracle);
    oracle.with("CREATE FUNCTION accented(x text) RETURNS text LANGUAGE sql RETURN x || 'é\u4E2D'");
    accented =
        new CountedFunction(
            "accented",
            FunctionOptions.defaults().withReturns(ReturnType.TEXT),
            arguments -> arguments.get(0) + "é\u4E2D");
    gateway = TestGateway.before(database.url(), folder, "");
  }

  @AfterAll
  void stop() throws Exception {
    if (gateway != null) {
      gateway.close();
      functions.close();
      accented.close();
      oracle.close();
      database.close();
    }
  }

  @TestFactory
  Stream<DynamicTest> simpleQueries() {
    return Stream.of(
        same("alone", 8, query(EVEN + "; -- done")),
        same("among others", 8, query("SELECT 1; ; " + EVEN + "; SELECT ';'")),
        same(
            "sees what the text has made",
            2,
            query(
                "CREATE TEMP TABLE n AS VALUES (1), (2); SELECT * FROM n WHERE is_even(column1)")),
        same(
            "a later error undoes all",
            8,
            query("INSERT INTO noted " + EVEN + "; SELECT nothing"),
            NOTED),
        same(
            "but not what is committed",
            8,
            query(
                "INSERT INTO noted " + EVEN + "; COMMIT; INSERT INTO noted VALUES (9); SELECT 1/0"),
            NOTED),
        same(
            "BEGIN takes earlier statements in",
            8,
            query("INSERT INTO noted " + EVEN + "; BEGIN; SELECT 1"),
            NOTED,
            query("ROLLBACK"),
            NOTED),
        same(
            "a block with options",
            8,
            query(
                "BEGIN ISOLATION LEVEL SERIALIZABLE; "
                    + EVEN
                    + "; SHOW transaction_isolation; COMMIT")),
        same(
            "a slip at the end runs nothing",
            0,
            query("INSERT INTO noted VALUES (1); COMMIT; " + EVEN + "; SELEC 2"),
            NOTED),
        same(
            "also in a block",
            0,
            query("BEGIN"),
            ADD,
            query(EVEN + "; SELEC 2"),
            NOTED,
            query("ROLLBACK")),
        same(
            "a routine's body is one statement",
            8,
            query(
                "CREATE FUNCTION pg_temp.two() RETURNS int LANGUAGE sql BEGIN ATOMIC SELECT 1;"
                    + " SELECT CASE WHEN true THEN 2 END; END; "
                    + EVEN
                    + "; SELECT pg_temp.two()")),
        same(
            "a commit that fails",
            8,
            query("CREATE TEMP TABLE u (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)"),
            query("INSERT INTO u SELECT 1 FROM (" + EVEN + ") q"),
            query("SELECT count(*) FROM u")),
        same(
            "in a failed block",
            0,
            query("BEGIN"),
            query("SELECT 1/0"),
            query(EVEN),
            query("SELECT 1; " + EVEN),
            query("ROLLBACK")),
        same(
            "a failed block that the text ends",
            8,
            query("BEGIN"),
            query("SELECT 1/0"),
            query("ROLLBACK; " + EVEN)),
        same(
            "a savepoint",
            8,
            query("BEGIN"),
            ADD,
            query("SAVEPOINT s"),
            query("INSERT INTO noted " + EVEN),
            query("ROLLBACK TO s"),
            query("COMMIT"),
            NOTED),
        same(
            "the question mark",
            2,
            query("SELECT id FROM t WHERE id < 3 AND '{\"a\": 1}'::jsonb ? 'a' AND is_even(id)")),
        same(
            "old strings",
            2,
            query("SET standard_conforming_strings = off"),
            query(
                "SELECT id, 'it\\'s; is_even(' FROM t WHERE id < 3 AND 'a\\'?' > '' AND"
                    + " is_even(id)"),
            query("RESET standard_conforming_strings"),
            query("SELECT '\\', accented('\\')")),
        same(
            "only mentioned",
            0,
            query("SELECT 'is_even(1)' AS estimate, 2*+3 -- winnow"),
            query("VACUUM noted -- is_even(1)")));
  }

  @TestFactory
  Stream<DynamicTest> cursorsAndCopy() {
    Message row = Message.of('d').bytes("7\n".getBytes(UTF_8)).build();
    Message done = Message.of(ToServer.COPY_DONE).build();
    return Stream.of(
        same(
            "a cursor",
            8,
            query("BEGIN"),
            query("DECLARE c SCROLL CURSOR FOR " + EVEN),
            query("FETCH 3 FROM c"),
            query("FETCH BACKWARD 1 FROM c"),
            query("COMMIT")),
        same(
            "a held cursor",
            8,
            query("DECLARE c CURSOR WITH HOLD FOR " + EVEN + " -- end"),
            query("FETCH ALL FROM c")),
        same(
            "a cursor with a parameter",
            4,
            query("BEGIN"),
            run("DECLARE c CURSOR FOR " + EVEN_BELOW, "5"),
            sync(),
            query("FETCH ALL FROM c")),
        same("a cursor with no block", 0, query("DECLARE c CURSOR FOR " + EVEN)),
        same(
            "a cursor whose name is taken",
            0,
            query("BEGIN; DECLARE c CURSOR FOR SELECT 1"),
            query("DECLARE c CURSOR FOR " + EVEN)),
        same(
            "COPY",
            8,
            query("COPY (" + EVEN + ") TO STDOUT WITH (FORMAT csv, HEADER, FORCE_QUOTE (id))")),
        same("COPY in binary", 8, run("COPY (" + EVEN + ") TO STDOUT (FORMAT binary)"), sync()),
        same(
            "COPY with a wrong option",
            0,
            query("COPY (" + EVEN + ") TO STDOUT (FORMAT csv, FORCE_QUOTE (nothing))")),
        same("COPY in, after it", 8, query(EVEN + "; COPY noted FROM STDIN"), row, done, NOTED),
        same(
            "COPY in, before it",
            1,
            query("COPY noted FROM STDIN"),
            row,
            done,
            query("SELECT * FROM noted WHERE NOT is_even(n)")),
        same(
            "COPY in, in a pipeline",
            8,
            run(EVEN),
            run("COPY noted FROM STDIN"),
            row,
            done,
            sync(),
            NOTED));
  }

  @TestFactory
  Stream<DynamicTest> extendedQueries() {
    byte[] five = {0, 0, 0, 5};
    return Stream.of(
        same("unnamed", 4, run(EVEN_BELOW, "5"), sync()),
        same(
            "describing is free",
            0,
            parse("s", EVEN_BELOW),
            describe(STATEMENT, "s"),
            bind("p", "s", true, "5"),
            describe(PORTAL, "p"),
            sync()),
        same(
            "named, anew each time",
            4 + 6,
            parse("s", EVEN_BELOW, INT4),
            sync(),
            bind("", "s", true, five),
            execute("", 0),
            sync(),
            bind("", "s", false, "7"),
            describe(PORTAL, ""),
            execute("", 0),
            sync()),
        same(
            "types from a comparison",
            0,
            parse(
                "",
                "SELECT id FROM t WHERE fifth(id) > $1 OR is_even(id + $2) OR grp = $3 OR"
                    + " accented($4) = $5 LIMIT $6"),
            describe(STATEMENT, ""),
            sync()),
        same(
            "a parameter twice",
            10,
            run(
                "SELECT id / $1, count(*) FROM t WHERE id <= 10 AND is_even(id) GROUP BY id / $1"
                    + " ORDER BY id / $1",
                "4"),
            sync()),
        same(
            "a parameter as a column",
            4,
            run(
                "SELECT int4 FROM (SELECT $1 + 0, $1, id AS int4 FROM t WHERE id < $1) q WHERE"
                    + " is_even(int4) ORDER BY 1",
                "5"),
            sync()),
        same(
            "awkward values",
            3,
            query("SET extra_float_digits = 0"),
            parse(
                "",
                "SELECT id, $3, $4 FROM t WHERE id = ANY ($1) AND $2::date < '2001-01-01' AND"
                    + " $3::text IS NULL AND $4::text <> '' AND $5::float8 = 0.1::float8 + 0.2 AND"
                    + " is_even(id) ORDER BY 1"),
            bind(
                "",
                "",
                false,
                "{1,2,4}",
                five,
                null,
                "it's \\ ? $1",
                ByteBuffer.allocate(8).putDouble(0.1 + 0.2).array()),
            execute("", 0),
            sync()),
        same("a wrong value", 0, run(EVEN_BELOW, "five"), sync(), run(EVEN_BELOW), sync()),
        same(
            "pages of two portals",
            8 + 4,
            query("BEGIN"),
            parse("s", EVEN_BELOW),
            bind("C_1", "s", false, "9"),
            bind("b", "s", false, "5"),
            execute("C_1", 1),
            sync(),
            execute("b", 1),
            execute("C_1", 2),
            execute("b", 0),
            execute("C_1", 0),
            sync()),
        same(
            "the unnamed statement and portal survive",
            8,
            parse("S_1", EVEN),
            parse("", "SELECT generate_series(1, 2)"),
            bind("", "", false),
            execute("", 1),
            bind("p", "S_1", false),
            execute("p", 0),
            execute("", 1),
            sync(),
            bind("", "", false),
            execute("", 0),
            sync()),
        same(
            "a pipeline is one transaction",
            8,
            run("INSERT INTO noted VALUES (1)"),
            run("INSERT INTO noted " + EVEN),
            run("SELECT 1/0"),
            run(EVEN),
            sync(),
            NOTED),
        same(
            "and commits",
            2,
            run("INSERT INTO noted VALUES (1), (2)"),
            run("DELETE FROM noted WHERE is_even(n)"),
            run("INSERT INTO noted VALUES (3)"),
            sync(),
            query("ROLLBACK"),
            NOTED),
        same("an earlier error skips it", 0, run("SELECT 1/0"), run(EVEN), sync()),
        same(
            "BEGIN before it",
            8,
            run("BEGIN"),
            run("INSERT INTO noted " + EVEN),
            sync(),
            query("ROLLBACK"),
            NOTED),
        same(
            "BEGIN after it",
            8,
            run("INSERT INTO noted " + EVEN),
            run("BEGIN"),
            sync(),
            query("ROLLBACK"),
            NOTED),
        same(
            "COMMIT before it",
            8,
            query("SET client_min_messages = error; BEGIN"),
            run("COMMIT"),
            run("INSERT INTO noted VALUES (1)"),
            run(EVEN),
            run("SHOW client_min_messages"),
            sync(),
            NOTED),
        same(
            "a chain before it",
            8,
            query("SET client_min_messages = error; BEGIN"),
            run("COMMIT AND CHAIN"),
            run("INSERT INTO noted " + EVEN),
            sync(),
            query("ROLLBACK"),
            NOTED),
        same(
            "ROLLBACK after it",
            8,
            run("INSERT INTO noted " + EVEN),
            run("ROLLBACK"),
            run("INSERT INTO noted VALUES (1)"),
            sync(),
            NOTED),
        same(
            "a Query with no Sync before it",
            8,
            run("INSERT INTO noted " + EVEN),
            query("SELECT 1/0"),
            NOTED,
            parse("s", EVEN),
            query("VACUUM noted")),
        same(
            "names that are taken or gone",
            0,
            parse("s", EVEN),
            sync(),
            parse("s", "SELECT 1"),
            sync(),
            parse("s", EVEN),
            sync(),
            query("DEALLOCATE s"),
            bind("", "s", false),
            sync(),
            query("PREPARE s AS SELECT 7"),
            bind("", "s", false),
            execute("", 0),
            sync()),
        same(
            "a name that is used again",
            0,
            parse("s", EVEN),
            ToServer.close(STATEMENT, "s"),
            parse("s", "SELECT 1"),
            parse("", EVEN),
            parse("", "SELECT 2"),
            bind("", "s", false),
            execute("", 0),
            bind("", "", false),
            execute("", 0),
            sync()),
        same(
            "a portal ends with its transaction",
            0,
            parse("", EVEN),
            bind("p", "", false),
            bind("", "", false),
            sync(),
            execute("p", 0),
            sync(),
            execute("", 0),
            sync(),
            query("SELECT 1"),
            bind("", "", false),
            sync()),
        same(
            "DISCARD ALL",
            8,
            parse("s", EVEN),
            sync(),
            query("DISCARD ALL"),
            bind("", "s", false),
            sync(),
            run(EVEN),
            sync()),
        same("two statements", 0, run("SELECT 1; " + EVEN), sync()),
        same(
            "the table has changed",
            0,
            parse("s", "SELECT * FROM noted WHERE is_even(n)"),
            sync(),
            query("INSERT INTO noted VALUES (2); ALTER TABLE noted ALTER n TYPE bigint"),
            bind("", "s", false),
            execute("", 0),
            sync()),
        same(
            "nothing is left behind",
            4,
            query("BEGIN"),
            run(EVEN_BELOW, "5"),
            sync(),
            query(
                "SELECT name FROM pg_prepared_statements UNION ALL SELECT name FROM pg_cursors")));
  }

  @TestFactory
  Stream<DynamicTest> encodings() {
    Message latin = query("SET client_encoding = LATIN1");
    return Stream.of(
        same(
            "in a text",
            0,
            latin,
            query("SELECT length(accented('ü')), left(accented('ü'), 2) AS \"ä\""),
            query("SHOW client_encoding")),
        same(
            "in a parameter",
            0,
            latin,
            query("BEGIN"),
            run("SELECT left(accented($1), 2) AS \"ä\", $1 = 'ü'", "ü"),
            sync(),
            query("SELECT 'ü'"),
            query("COMMIT"),
            query("SHOW client_encoding")),
        same("after an error", 0, latin, query("SELECT accented('ü')"), query("SELECT 'ü'")),
        same("bytes that are no text", 0, query("SELECT accented('ÿ')")));
  }

  @Test
  void errorsOfTheServersLoseTheirPositionAndAbortTheBlock() throws IOException {
    try (Wire wire = throughGateway()) {
      assertThat(
              wire.exchange(
                  query(FAILING),
                  query("BEGIN"),
                  run(FAILING),
                  run("SELECT 1"),
                  sync(),
                  query("SELECT 1")))
          .containsExactly("E 42703", "Z I", "C BEGIN", "Z T", "E 42703", "Z E", "E 25P02", "Z E");
    }
  }

  @Test
  void errorsOfWinnowsUndoAndSkipAsTheServersWould() throws IOException {
    String wrong = "SELECT /*+ APPROX(recal=0.9) */ id FROM t WHERE is_even(id)";
    try (Wire wire = throughGateway()) {
      assertThat(
              wire.exchange(
                  run("INSERT INTO noted VALUES (1)"), run(wrong), run("SELECT 1"), sync(), NOTED))
          .containsExactly(
              "1", "2", "n", "C INSERT 0 1", "E 42000", "Z I", "T n:23", "C SELECT 0", "Z I");
      assertThat(
              wire.exchange(
                  query("BEGIN"),
                  ADD,
                  query("SAVEPOINT s"),
                  query(wrong),
                  query("ROLLBACK TO s"),
                  NOTED))
          .containsSubsequence("E 42000", "Z E", "C ROLLBACK", "Z T", "D 1");
      assertThat(wire.notices)
          .allMatch(text -> text.contains("Did you mean \"recall\"?"))
          .hasSize(2);
    }
  }

  @Test
  void sqlCannotReachAStatementOrPortalThatHasNotRun() throws IOException {
    try (Wire wire = throughGateway()) {
      assertThat(wire.exchange(parse("s", EVEN), sync(), query("EXECUTE s"))).contains("E 0A000");
      assertThat(
              wire.exchange(query("BEGIN"), bind("p", "s", false), sync(), query("FETCH 1 FROM p")))
          .endsWith("Z E");
    }
  }

  @Test
  void ownRowsComeInAnyFormatAndAreDescribedForFree() throws IOException {
    try (Wire wire = throughGateway()) {
      int before = functions.calls();
      assertThat(
              wire.exchange(
                      parse("", "EXPLAIN ESTIMATE " + EVEN_BELOW), describe(STATEMENT, ""), sync())
                  .toString())
          .contains("t [23]", "calls:20, cost:701");
      assertThat(wire.exchange(run("EXPLAIN " + EVEN_BELOW, "5"), sync()))
          .contains("T plan:25", "D Most calls: 4 (4 distinct inputs in 4 rows)");
      assertThat(functions.calls()).isEqualTo(before);
      List<String> report =
          wire.exchange(
              query(EVEN),
              parse("", "SHOW WINNOW REPORT"),
              bind("", "", true),
              describe(PORTAL, ""),
              execute("", 0),
              sync());
      assertThat(report.toString())
          .contains("calls:20 binary", "D exact|exact|", "|\0\0\0\0\0\0\0\b|");
      assertThat(wire.exchange(query("SHOW WINNOW FAILURES"))).contains("C SELECT 0");
      assertThat(wire.exchange(query("WINNOW FORGET is_even"))).contains("D is_even");
    }
  }

  @Test
  void reportIsANoticeAndAWarningIfNoticesAreOff() throws IOException {
    String hinted = "SELECT /*+ APPROX(precision=0.5, recall=0.5) */ id FROM t WHERE is_even(id)";
    try (Wire wire = throughGateway()) {
      wire.exchange(
          query(EVEN),
          query("SET client_min_messages = warning"),
          query(EVEN),
          query(hinted),
          query("SET client_min_messages = error"),
          query(hinted));
      assertThat(wire.notices.stream().filter(text -> !text.contains("so far")))
          .satisfiesExactly(
              exact ->
                  assertThat(exact)
                      .startsWith("NOTICE Winnow made 8 calls")
                      .endsWith("The answer is exact."),
              approximate -> assertThat(approximate).startsWith("WARNING Winnow made"));
    }
  }

  @Test
  void notificationReachesTheClientOnceTheStatementIsCommitted() throws IOException {
    try (Wire wire = throughGateway()) {
      assertThat(
              wire.exchange(
                  query("LISTEN " + database.schema()),
                  query("NOTIFY " + database.schema() + "; " + EVEN)))
          .containsSubsequence("D 8", "A " + database.schema(), "Z I");
    }
  }

  @Test
  void datesInAnotherStyleAreRefusedBeforeAnyCall() throws IOException {
    try (Wire wire = throughGateway()) {
      assertThat(
              wire.exchange(
                  query("SET DateStyle = German"),
                  query(EVEN),
                  query("SET DateStyle = ISO; " + EVEN)))
          .containsSubsequence("E 0A000", "Z I", "D 8");
    }
  }

  /** Also as libpq sends it, with a Sync that the server ignores. */
  @Test
  void copyThatWaitsForItsDataKeepsTheGatewayInStep() throws IOException {
    Message row = Message.of('d').bytes("8\n".getBytes(UTF_8)).build();
    for (List<Message> before : List.of(List.<Message>of(), run(EVEN))) {
      try (Wire wire = throughGateway()) {
        wire.write(bytesOf(before, run("COPY noted FROM STDIN"), sync()));
        wire.readUntil(ToClient.COPY_IN, 1);
        assertThat(
                wire.exchange(
                    row,
                    Message.of(ToServer.COPY_DONE).build(),
                    sync(),
                    query("SELECT n FROM noted WHERE is_even(n)")))
            .containsExactly("C COPY 1", "Z I", "T n:23", "D 8", "C SELECT 1", "Z I");
      }
    }
  }

  private DynamicTest same(String name, int calls, Object... messages) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          List<String> expected;
          try (Wire direct = withTable(Wire.to(oracle.url()))) {
            expected = direct.exchange(messages);
          }
          int before = functions.calls();
          try (Wire wire = throughGateway()) {
            assertThat(wire.exchange(messages))
                .as("%s: %s", name, wire.notices)
                .isEqualTo(expected)
                .doesNotContain("closed");
          }
          assertThat(functions.calls() - before).as("the calls of " + name).isEqualTo(calls);
        });
  }

  private Wire throughGateway() throws IOException {
    return withTable(Wire.to(gateway.inPlaceOf(database.url())));
  }

  private static Wire withTable(Wire wire) throws IOException {
    wire.exchange(query("CREATE TEMP TABLE noted (n int)"));
    return wire;
  }
}
