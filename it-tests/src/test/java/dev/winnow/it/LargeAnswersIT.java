package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LargeAnswersIT {
  private static final String QUERY =
      "SELECT /*+ EXACT */ COUNT(*), MAX(id) FROM t WHERE wanted(id, grp)";

  @AutoClose
  private final CountedFunction wanted =
      new CountedFunction(
          "wanted",
          FunctionOptions.defaults().withKeepAnswers(Duration.ZERO),
          arguments -> (Long) arguments.get(0) > 10);

  private static List<String> scratchTables(TestDatabase database) throws SQLException {
    return database.rows(
        "SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'wn%' AND"
            + " table_schema = '"
            + database.schema()
            + "'");
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource({
    "POSTGRESQL, 500000",
    "MARIADB, 500000",
    "DUCKDB, 500000",
    "H2, 500000",
    "SQLITE, 100000"
  })
  @Tag("size")
  void largeAnswerFitsInOneStatement(Engine engine, int matches) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(matches + 10)) {
      assertThat(database.rows(QUERY)).containsExactly(matches + "|" + (matches + 10));
    }
  }

  @Tag("full")
  @Test
  void answerOfOverAMillionCharactersNeedsAScratchSchemaOnTrino() throws Exception {
    assertNeedsScratchSchema(Engine.TRINO, 100_000);
  }

  @Tag("full")
  @Tag("size")
  @Test
  void answerPastMaxAllowedPacketNeedsAScratchSchemaOnMariaDb() throws Exception {
    assertNeedsScratchSchema(Engine.MARIADB, 850_000);
  }

  private void assertNeedsScratchSchema(Engine engine, int matches) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(matches + 10);
        Connection scratching = database.connect("scratchSchema=" + database.schema())) {
      assertThat(Queries.failure(database.connection(), QUERY).getMessage())
          .contains("winnow.scratchSchema");
      assertThat(wanted.calls()).isZero();

      // As a process that crashed two days ago would have left it.
      database.with(
          "CREATE TABLE wn_"
              + Long.toString(Instant.now().minus(Duration.ofDays(2)).getEpochSecond(), 36)
              + "_zzzz_1_abcde (k BIGINT)");
      assertThat(Queries.rows(scratching, QUERY)).containsExactly(matches + "|" + (matches + 10));
      assertThat(scratchTables(database)).isEmpty();
    }
  }

  @Tag("full")
  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "DUCKDB", "H2", "SQLITE"})
  void manyDistinctValuesFitInOneStatement(Engine engine) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(100_000);
        CountedFunction unused = echo(0)) {
      assertEchoed(database.connection(), 100_000, 0);
    }
  }

  /** How long a text will be shows only as the answers come. */
  @Tag("full")
  @ParameterizedTest
  @CsvSource({"TRINO, 200", "MARIADB, 4000"})
  void valuesThatDoNotFitNeedAScratchSchema(Engine engine, int padding) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(10_000);
        Connection scratching = database.connect("scratchSchema=" + database.schema());
        CountedFunction echo = echo(padding)) {
      assertThat(Queries.failure(database.connection(), "SELECT echo(id, grp) FROM t").getMessage())
          .contains("winnow.scratchSchema", "remembered");
      assertThat(echo.calls()).isLessThan(10_000);

      assertEchoed(scratching, 10_000, padding);
      assertThat(echo.calls()).isEqualTo(10_000);
      assertThat(scratchTables(database)).isEmpty();
    }
  }

  /** MariaDB would answer a subquery for 'A' from its cache of the one for 'a'. */
  @Tag("full")
  @Test
  void scratchTableTellsArgumentsApartThatTheCollationDoesNot() throws Exception {
    try (TestDatabase database =
            new TestDatabase(Engine.MARIADB)
                .with(
                    "CREATE TABLE names (name VARCHAR(9))",
                    "INSERT INTO names VALUES ('a'), ('A'), ('a '), ('a')");
        Connection scratching = database.connect("scratchSchema=" + database.schema());
        CountedFunction unused = echo(6_000_000)) {
      assertThat(Queries.rows(scratching, "SELECT LEFT(echo(name), 4) FROM names"))
          .containsExactly("[a].", "[A].", "[a ]", "[a].");
    }
  }

  private static CountedFunction echo(int padding) {
    return new CountedFunction(
        "echo",
        FunctionOptions.defaults().withReturns(ReturnType.TEXT),
        arguments -> arguments + ".".repeat(padding));
  }

  private static void assertEchoed(Connection connection, int rows, int padding)
      throws SQLException {
    assertThat(Queries.rows(connection, "SELECT /*+ EXACT */ echo(id, grp) FROM t ORDER BY id"))
        .isEqualTo(
            IntStream.rangeClosed(1, rows)
                .mapToObj(id -> List.of(id, id % 10) + ".".repeat(padding))
                .toList());
  }
}
