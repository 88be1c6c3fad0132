package dev.winnow.it.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Command;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.TestDatabase;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet files against DuckDB's reading and writing of them. */
class ParquetIT {
  @TempDir Path folder;
  @AutoClose final TestDatabase duck = new TestDatabase(Engine.DUCKDB);

  private Processes.Ending load(String query, String options, String sql) throws SQLException {
    Path file = folder.resolve("t.parquet");
    duck.with("COPY (" + query + ") TO '" + file + "' (FORMAT parquet, " + options + ")");
    return Command.run("query", "--format=jsonl", "--input=" + file, sql);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "zstd, PARQUET_VERSION v2"})
  void allRowGroupsAreRead(String compression) throws SQLException {
    assertThat(
            load(
                    "SELECT i, 'text ' || i AS body, CASE WHEN i % 2 = 0 THEN i / 2 END AS half"
                        + " FROM range(5000) r (i)",
                    "ROW_GROUP_SIZE 2048, COMPRESSION " + compression,
                    "SELECT SUM(i) AS s, COUNT(half) AS n FROM t WHERE body = 'text ' || i")
                .out())
        .isEqualTo("{\"s\":12497500,\"n\":2500}\n");
  }

  @Test
  void otherCompressionIsNamed() throws SQLException {
    assertThat(load("SELECT 1 AS a", "COMPRESSION brotli", "SELECT 1").err())
        .contains("BROTLI", "snappy");
  }

  @Test
  void typesArrive() throws SQLException {
    Processes.Ending ending =
        load(
            """
            SELECT 4000000000::UINTEGER AS u, 18446744073709551615::UBIGINT AS big, -1.25::DECIMAL(5, 2) AS small,
              -12345678901234567890.5::DECIMAL(30, 1) AS wide, 0.1::FLOAT AS f, DATE '1969-12-31' AS d, TIME '01:02:03' AS clock,
              TIMESTAMP_NS '1969-12-31 23:59:59.123456789' AS ns, TIMESTAMPTZ '2026-01-02 03:04:05+02' AS zoned,
              '00000000-0000-0000-0000-0000000000ff'::UUID AS id, '\\xFF'::BLOB AS bytes, '007' AS code, NULL::DATE AS absent,
              {'name': 'é', 'age': 3} AS who, [[1, NULL], []] AS lists, [{'a': 1}] AS structs, MAP {'k': 'v'} AS pairs
            """,
            "COMPRESSION snappy",
            "SELECT * FROM t");

    assertThat(ending.out().replace('"', '\''))
        .as(ending.err())
        .isEqualTo(
            "{'u':4000000000,'big':18446744073709551615,'small':-1.25,'wide':-12345678901234567890.5,'f':0.1,'d':'1969-12-31','clock':'01:02:03','ns':'1969-12-31"
                + " 23:59:59.123456789','zoned':'2026-01-02"
                + " 01:04:05+00','id':'00000000-0000-0000-0000-0000000000ff','bytes':'ff','code':'007','absent':null,'who_name':'é','who_age':3,'lists':'[[1,null],[]]','structs':'[{\\'a\\':1}]','pairs':'{\\'k\\':\\'v\\'}'}\n");
    assertThat(ending.err()).contains("absent date");
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB"})
  void resultOfEachDatabaseKeepsItsTypes(Engine engine) throws Exception {
    Path file = folder.resolve("out.parquet");
    try (TestDatabase database = new TestDatabase(engine)) {
      Processes.Ending ending =
          Command.run(
              "query",
              "--url=" + database.url(),
              "--output=" + file,
              "SELECT 7 AS n, CAST(-12.5 AS DECIMAL(6, 2)) AS price, DATE '2026-01-02' AS due,"
                  + " TIMESTAMP '1969-12-31 23:59:59.5' AS seen, TIME '01:02:03' AS clock, 'é' AS"
                  + " body");
      assertThat(ending.code()).as(ending.err()).isZero();
    }

    assertThat(duck.rows("SELECT typeof(COLUMNS(*)) FROM '" + file + "'"))
        .containsExactly("BIGINT|DECIMAL(38,2)|DATE|TIMESTAMP|TIME|VARCHAR");
    assertThat(duck.rows("SELECT COLUMNS(*)::VARCHAR FROM '" + file + "'"))
        .containsExactly("7|-12.50|2026-01-02|1969-12-31 23:59:59.5|01:02:03|é");
  }
}
