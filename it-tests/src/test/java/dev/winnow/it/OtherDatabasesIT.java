package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Disguise;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Databases with no dialect of their own. HSQLDB runs the SQL; other products are only imitated.
 */
class OtherDatabasesIT {
  @AutoClose private final Connection real = hsqldb();

  @AutoClose
  private final CountedFunction f =
      new CountedFunction(
          "f",
          FunctionOptions.defaults(),
          arguments -> String.valueOf(arguments.get(0)).matches(".*[r05]"));

  @AutoClose
  private final CountedFunction topic =
      new CountedFunction(
          "topic", FunctionOptions.defaults().withReturns(ReturnType.TEXT), arguments -> "a");

  @AutoClose
  private final CountedFunction share =
      new CountedFunction(
          "share", FunctionOptions.defaults().withReturns(ReturnType.DOUBLE), arguments -> 0.5);

  private static Connection hsqldb() {
    try {
      return DriverManager.getConnection("jdbc:hsqldb:mem:" + UUID.randomUUID());
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private Connection as(Map<String, Object> metadata, String... setup) throws SQLException {
    for (String sql : setup) {
      Queries.execute(real, sql);
    }
    return new Disguise(metadata, sql -> sql).over(real);
  }

  @ParameterizedTest
  @CsvSource({"VARCHAR(9) COLLATE SQL_TEXT_UCC, Vm9R", "VARCHAR(9), 'Vm9r '"})
  void keyThatTheDatabaseCannotTellApartIsRefused(String type, String twin) throws SQLException {
    Connection connection =
        as(
            Map.of(),
            "CREATE TABLE t (code " + type + ", body VARCHAR(9))",
            "INSERT INTO t VALUES ('Vm9r', 'r'), ('" + twin + "', 'x'), ('other', 'r')");

    assertThat(
            Queries.failure(connection, "SELECT /*+ EXACT(key=code) */ code FROM t WHERE f(body)")
                .getMessage())
        .contains("letter case");
    assertThat(f.calls()).isZero();
    assertThat(
            Queries.rows(
                connection,
                "SELECT /*+ EXACT(key=code) */ code FROM t WHERE body = 'r' AND f(body)"))
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NUMERIC(19)", "NUMERIC(38)", "DECIMAL(25, 2)"})
  void wideNumberIsAKey(String type) throws SQLException {
    Connection connection =
        as(
            Map.of(),
            "CREATE TABLE t (n INTEGER, id " + type + ", body VARCHAR(9))",
            "INSERT INTO t VALUES (1, 9999999999999999995, 'r'), (2, 9999999999999999994, 'x'), (3,"
                + " -10, 'r')");

    assertThat(Queries.rows(connection, "SELECT /*+ EXACT(key=id) */ n FROM t WHERE f(body)"))
        .containsExactly("1", "3");
    assertThat(
            Queries.rows(
                connection, "SELECT /*+ EXACT(key=id) */ n FROM t WHERE topic(body) < body"))
        .hasSize(3);
    assertThat(Queries.rows(connection, "SELECT n FROM t WHERE f(CAST(id AS NUMERIC(38)))"))
        .containsExactly("1", "3");
  }

  @Test
  void unsignedIntegerOfClickHouseIsAKey() throws SQLException {
    Connection connection =
        as(
            Map.of("getDatabaseProductName", "ClickHouse", "getColumnTypeName", "UInt64"),
            "CREATE TABLE t (id NUMERIC(20))",
            "INSERT INTO t VALUES 18446744073709551615, 18446744073709551614");

    assertThat(Queries.rows(connection, "SELECT id FROM t WHERE f(id)"))
        .containsExactly("18446744073709551615");
  }

  /**
   * Oracle gives an unconstrained NUMBER no precision, and states a limit that it does not have.
   */
  @Test
  void oracleTakesItsOwnIdsAndLongStatements() throws SQLException {
    Connection connection =
        as(
            Map.of(
                "getDatabaseProductName",
                "Oracle",
                "getMaxStatementLength",
                65_535,
                "getPrecision",
                0,
                "getScale",
                -127),
            "CREATE TABLE t (id NUMERIC(38))",
            "INSERT INTO t SELECT * FROM UNNEST(SEQUENCE_ARRAY(1000000001, 1000010000, 1))");

    assertThat(Queries.rows(connection, "SELECT COUNT(*) FROM t WHERE f(id)"))
        .containsExactly("2000");
  }

  @Test
  void sessionThatCutsResultsIsNoticed() throws SQLException {
    Queries.execute(
        real, "CREATE TABLE t (id) AS (SELECT * FROM UNNEST(SEQUENCE_ARRAY(1, 50, 1))) WITH DATA");
    Connection connection = new Disguise(Map.of(), sql -> sql + " LIMIT 10").over(real);

    assertThat(Queries.failure(connection, "SELECT COUNT(*) FROM t WHERE f(id)").getMessage())
        .contains("after 10 rows");
    assertThat(f.calls()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ClickHouse           | Nullable(String) | Nullable(Float64) | # f(
          Google BigQuery      | STRING           | FLOAT64           | # it's
          Spark SQL            | STRING           | DOUBLE            | /* /* */ it's */
          Snowflake            | VARCHAR          | DOUBLE            | // it's
          Microsoft SQL Server | NVARCHAR(MAX)    | FLOAT             | -- it's
          Oracle               | VARCHAR2(4000)   | BINARY_DOUBLE     | -- it's
          PostgreSQL           | VARCHAR(65535)   | FLOAT8            | -- it's
          """)
  void productGetsItsOwnTypesAndComments(
      String product, String text, String floating, String comment) throws SQLException {
    Queries.execute(real, "CREATE TABLE t AS (SELECT 5 AS id FROM (VALUES 1) v) WITH DATA");
    Disguise disguise =
        new Disguise(
            Map.of("getDatabaseProductName", product, "getDatabaseMajorVersion", 8),
            sql ->
                sql.replace(comment, "")
                    .replace("AS " + text + ")", "AS VARCHAR(9))")
                    .replace("AS " + floating + ")", "AS DOUBLE)"));

    assertThat(
            Queries.rows(
                disguise.over(real),
                "SELECT id FROM t " + comment + "\nWHERE topic(id) = 'a' AND share(id) * 2 = 1"))
        .containsExactly("5");
    assertThat(disguise.sent())
        .contains("CAST(NULL AS " + text + ")", "CAST(? AS " + floating + ")")
        .doesNotContain("DOUBLE PRECISION", "md5");
    assertThat(topic.calls() + share.calls()).isEqualTo(2);
  }

  @Test
  void settingChoosesTheDialect() throws SQLException {
    Queries.execute(real, "CREATE TABLE t AS (SELECT 5 AS id FROM (VALUES 1) v) WITH DATA");
    Disguise disguise =
        new Disguise(
            Map.of("getDatabaseProductName", "PostgreSQL", "getDatabaseMajorVersion", 13),
            sql -> sql);

    assertThat(Queries.failure(disguise.over(real), "SELECT id FROM t WHERE f(id)").getSQLState())
        .startsWith("42");
    assertThat(Queries.rows(disguise.over(real, "dialect=Generic"), "SELECT id FROM t WHERE f(id)"))
        .containsExactly("5");
    assertThatThrownBy(() -> disguise.over(real, "dialect=postgres"))
        .hasMessageContaining("one of postgresql");
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void serverWithoutMd5HashesOtherwiseOrTakesAKey(Engine engine) throws Exception {
    try (TestDatabase database =
        new TestDatabase(engine)
            .withNumbers(20)
            .with("CREATE TABLE u AS SELECT id, CONCAT('n', id) AS body FROM t")) {
      Connection withoutMd5 =
          new Disguise(Map.of(), sql -> sql.replaceAll("(?i)md5\\(", "gone("))
              .over(database.bare());
      Connection withoutAny =
          new Disguise(Map.of(), sql -> sql.replaceAll("(?i)(md5|sha2|sha256)\\(", "gone("))
              .over(database.bare());
      database.bare().setAutoCommit(false);

      assertThat(Queries.rows(withoutMd5, "SELECT id FROM u WHERE f(body) ORDER BY id"))
          .containsExactly("5", "10", "15", "20");
      assertThat(Queries.failure(withoutAny, "SELECT id FROM u WHERE f(body)").getMessage())
          .contains("key=id");
      for (String key : List.of("id", "body")) {
        assertThat(
                Queries.rows(
                    withoutAny,
                    "SELECT /*+ EXACT(key=" + key + ") */ id FROM u WHERE f(body) ORDER BY id"))
            .containsExactly("5", "10", "15", "20");
      }
    }
  }
}
