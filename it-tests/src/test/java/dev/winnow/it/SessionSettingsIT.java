package dev.winnow.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.JvmZone;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No setting of the session, the driver or the JVM changes what a function is asked. */
class SessionSettingsIT {
  @AutoClose private final CountedFunction f = CountedFunction.of("f", id -> id % 3 == 0);

  @AutoClose
  private final CountedFunction seen =
      new CountedFunction("seen", FunctionOptions.defaults(), arguments -> true);

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void limitOnResultsDoesNotCutTheScan(int limit) throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.MARIADB).withNumbers(600).with("SET sql_select_limit = " + limit)) {
      assertThat(database.rows("SELECT count(*) FROM t WHERE f(id)")).containsExactly("200");
      assertThat(database.rows("SELECT id FROM t WHERE f(id)")).hasSize(limit);
      Queries.execute(database.connection(), "DELETE FROM t WHERE f(id) + grp > grp");
      assertThat(database.rows("SELECT count(*) FROM t")).containsExactly("400");
      assertThat(f.calls()).isEqualTo(600);
    }
  }

  @Test
  void limitInTheUrlDoesNotCutTheScan() throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.MARIADB).withNumbers(600);
        Connection limited =
            DriverManager.getConnection(
                "jdbc:winnow:"
                    + database.url().replace("jdbc:mariadb:", "mysql:")
                    + "&maxRows=10")) {
      assertThat(Queries.rows(limited, "SELECT count(*) FROM t WHERE f(id)"))
          .containsExactly("200");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "H2", "DUCKDB"})
  void hourThatTheJvmsZoneSkipsArrivesUnchanged(Engine engine) throws Exception {
    LocalDateTime skipped = LocalDateTime.parse("2024-03-10T02:34:00");
    try (JvmZone unused = new JvmZone("America/New_York");
        TestDatabase database = new TestDatabase(engine)) {
      database.with(
          "CREATE TABLE t (grp INTEGER, moment %s)"
              .formatted(engine == Engine.MARIADB ? "DATETIME" : "TIMESTAMP"),
          "INSERT INTO t VALUES (1, '2024-03-10 02:34:00')",
          "CREATE INDEX i ON t (grp)");
      database.rows("SELECT /*+ APPROX(recall=0.9, group=grp) */ 1 FROM t WHERE seen(moment)");
      database.rows("SELECT 1 FROM t WHERE seen(moment, 1)");
      if (engine != Engine.MARIADB) {
        database.rows("SELECT 1 FROM t WHERE seen(ARRAY[moment])");
      }

      assertThat(seen.arguments())
          .extracting(tuple -> tuple.get(0))
          .hasSize(engine == Engine.MARIADB ? 2 : 3)
          .isSubsetOf(skipped, List.of(skipped));
    }
  }

  @Test
  void floatsThatPrintAlikeAreToldApart() throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .with(
                "CREATE TABLE t (r real, d float8)",
                "INSERT INTO t VALUES (1.0000001, 0.1), (1.0000002, 0.10000000000000002)",
                "SET extra_float_digits = 0")) {
      assertThat(database.rows("SELECT count(*) FROM t WHERE seen(r) AND seen(d)"))
          .containsExactly("2");
      assertThat(seen.arguments())
          .extracting(tuple -> tuple.get(0))
          .containsExactlyInAnyOrder(
              (double) 1.0000001f, (double) 1.0000002f, 0.1, 0.10000000000000002);

      assertThat(
              Queries.failure(database.connection(), "SELECT 1 FROM t WHERE seen(ARRAY[r])")
                  .getMessage())
          .contains("extra_float_digits");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\\b", "\\", "it's \"so\"\n?", "{fn x}\0", "", "\uD83D\uDE00\\'"})
  void answerStaysItsTextAfterTheModeChanges(String answer) throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.MARIADB).withNumbers(3);
        Connection connectorJ = database.connectThroughConnectorJ();
        CountedFunction topic =
            new CountedFunction(
                "topic",
                FunctionOptions.defaults().withReturns(ReturnType.TEXT),
                arguments -> answer)) {
      String query =
          "SELECT count(*) FROM t WHERE HEX(topic(id)) = '"
              + HexFormat.of().formatHex(answer.getBytes(UTF_8))
              + "'";
      for (Connection connection : List.of(database.connection(), connectorJ)) {
        assertThat(Queries.rows(connection, query)).containsExactly("3");
        Queries.execute(connection, "SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
        assertThat(Queries.rows(connection, query)).containsExactly("3");
        assertThat(Queries.rows(connection, "SELECT count(*) FROM t WHERE topic(id) = 'a\\b'"))
            .containsExactly(answer.equals("a\\b") ? "3" : "0");
      }
      assertThat(topic.calls()).isEqualTo(3);
    }
  }

  @Test
  void textArrivesWholeWhateverTheCharacterSetOfResults() throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.MARIADB)
            .with(
                "CREATE TABLE t (body TEXT CHARSET utf8mb4, old TEXT CHARSET latin1)",
                "INSERT INTO t VALUES ('\uD83D\uDE00', 'é')",
                "SET character_set_results = utf8mb3")) {
      database.rows("SELECT 1 FROM t WHERE seen(body, old)");

      assertThat(seen.arguments()).containsExactly(List.of("\uD83D\uDE00", "é"));
    }
  }
}
