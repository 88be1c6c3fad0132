package dev.winnow.it.gateway;

import static dev.winnow.gateway.internal.wire.ToServer.STATEMENT;
import static dev.winnow.gateway.internal.wire.ToServer.describe;
import static dev.winnow.gateway.internal.wire.ToServer.sync;
import static dev.winnow.it.gateway.Wire.bind;
import static dev.winnow.it.gateway.Wire.execute;
import static dev.winnow.it.gateway.Wire.parse;
import static dev.winnow.it.gateway.Wire.query;
import static dev.winnow.it.gateway.Wire.run;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.it.support.Queries;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * What BI tools send on connecting, and how they wrap a data set, as their sources have it. The
 * tools themselves do not run here.
 */
class ToolsIT extends OnGateway {
  private static final String DATA_SET = "SELECT " + HINT + " id, grp FROM t WHERE f(id)";
  private static final String TILE = "SELECT grp, count(*) FROM (%s) %s GROUP BY grp ORDER BY grp";

  /**
   * Through pgjdbc, with a remark before each query, and a limit on rows that the SQL does not
   * show.
   */
  @Test
  void metabase() throws SQLException {
    String remark = "-- Metabase:: userID: 1 queryType: native queryHash: 5d41402abc\n";
    String question = DATA_SET + " AND id > ? ORDER BY id";
    String tile = TILE.formatted(DATA_SET, "AS \"source\"");
    List<String> rows = driversRows(question, 10);
    List<String> counts = driversRows(tile);
    try (Connection relayed = gateway.connect(database.url());
        PreparedStatement query = relayed.prepareStatement(remark + question)) {
      assertThat(Queries.rows(relayed, "SELECT 1")).containsExactly("1");
      assertThat(Queries.rows(relayed.getMetaData().getColumns(null, database.schema(), "t", null)))
          .hasSize(2);
      relayed.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
      Queries.execute(relayed, "SET SESSION TIMEZONE TO 'UTC'");
      relayed.setReadOnly(true);
      relayed.setAutoCommit(false);
      assertThat(query.getParameterMetaData().getParameterCount()).isOne();
      assertThat(f.calls()).isZero();
      query.setInt(1, 10);
      query.setMaxRows(2000);
      assertThat(Queries.rows(query.executeQuery())).isEqualTo(rows);
      f.reset();
      assertThat(Queries.rows(relayed, remark + tile)).isEqualTo(counts);
    }
  }

  /**
   * Through psycopg2. Its SQL parser moves the hint, breaks it, and writes functions in capitals.
   */
  @Test
  void superset() throws Exception {
    String printed =
        """
        /* + APPROX(precision=0.8, recall=0.8, rho=0.9) */
        SELECT
          id,
          grp
        FROM t
        WHERE
          F(id)\
        """;
    String tile = TILE + "\nLIMIT 1001";
    List<String> counts = driversRows(tile.formatted(DATA_SET, "AS virtual_table"));
    try (Wire wire = connect()) {
      rowsIn(
          wire.exchange(
              query("BEGIN"),
              query(
                  "SELECT t.oid, typarray FROM pg_type t JOIN pg_namespace ns ON typnamespace ="
                      + " ns.oid WHERE typname = 'hstore'"),
              query("ROLLBACK"),
              query("BEGIN"),
              query("select pg_catalog.version()"),
              query("select current_schema()"),
              query("show transaction isolation level"),
              query("show standard_conforming_strings"),
              query("SELECT pg_backend_pid()")));
      assertThat(wire.exchange(query(printed + "\nLIMIT 0"))).contains("T id:23, grp:23");
      assertThat(f.calls()).isZero();
      assertThat(
              rowsIn(
                  wire.exchange(
                      query(tile.formatted("\n" + printed + "\n", "AS virtual_table")),
                      query("COMMIT"))))
          .isEqualTo(counts);
      assertThat(f.calls()).isLessThan(ROWS / 2);
    }
  }

  /** Through pgx, in one Query. Some versions strip all comments. */
  @Test
  void grafana() throws Exception {
    List<String> rows = driversRows(DATA_SET + " ORDER BY id");
    String series =
        "SELECT %s floor(id / 1500) * 1500 AS \"time\", count(*) FROM t WHERE %s GROUP BY 1 ORDER"
            + " BY 1";
    List<String> points = driversRows(series.formatted("/*+ APPROX(error=0.2) */", "f(id)"));
    try (Wire wire = connect()) {
      assertThat(wire.exchange(query("-- ping"))).containsExactly("I", "Z I");
      assertThat(
              rowsIn(
                  wire.exchange(
                      query("SELECT current_setting('server_version_num')::int/100 as version"))))
          .hasSize(1);
      assertThat(
              rowsIn(
                  wire.exchange(
                      query(
                          "SELECT id, grp FROM t WHERE winnow_approx(f(id), 0.8, 0.8, 0.9) ORDER BY"
                              + " id"))))
          .isEqualTo(rows);
      f.reset();
      assertThat(
              rowsIn(
                  wire.exchange(query(series.formatted("", "winnow_approx(f(id), 'error=0.2')")))))
          .isEqualTo(points);
      assertThat(f.calls()).isLessThan(ROWS / 2);
    }
  }

  /**
   * Through Npgsql 4, which loads the types in a pipeline, resets a pooled session with the next
   * query, and reads binary.
   */
  @Test
  void powerBi() throws Exception {
    String wrapped =
        "select \"$Table\".\"id\" as \"id\"\r\nfrom \r\n(\r\n    "
            + DATA_SET
            + "\r\n) \"$Table\"\r\norder by 1\r\nlimit 1000001";
    List<String> rows = driversRows(wrapped);
    try (Wire wire = connect("client_encoding", "UTF8")) {
      assertThat(
              rowsIn(
                  wire.exchange(
                      run(
                          "/*** Load all supported types ***/ SELECT nspname, typname, a.oid FROM"
                              + " pg_type a JOIN pg_namespace n ON n.oid = typnamespace WHERE"
                              + " typtype IN ('b', 'r', 'e', 'd')"),
                      run(
                          "/*** Load field definitions for (free-standing) composite types ***/"
                              + " SELECT t.oid, attname FROM pg_type t JOIN pg_class c ON c.oid ="
                              + " typrelid JOIN pg_attribute ON attrelid = c.oid WHERE relkind ="
                              + " 'c'"),
                      run("/*** Load enum fields ***/ SELECT enumtypid, enumlabel FROM pg_enum"),
                      sync())))
          .isNotEmpty();
      assertThat(
              rowsIn(
                  wire.exchange(
                      run("select character_set_name from INFORMATION_SCHEMA.character_sets"),
                      sync())))
          .hasSize(1);
      assertThat(
              wire.exchange(
                  afterReset(
                      "select *\r\nfrom \r\n(\r\n    " + DATA_SET + "\r\n) \"_\"\r\nlimit 0")))
          .contains("T id:23, grp:23", "C SELECT 0");
      assertThat(f.calls()).isZero();
      assertThat(rowsIn(wire.exchange(afterReset(wrapped))))
          .map(cell -> "" + ByteBuffer.wrap(cell.getBytes(ISO_8859_1)).getInt())
          .isEqualTo(rows);
      assertThat(f.calls()).isLessThan(ROWS / 2);
    }
  }

  private static List<Message> afterReset(String sql) {
    return List.of(
        query("DISCARD ALL"),
        parse("", sql),
        describe(STATEMENT, ""),
        bind("", "", true),
        execute("", 0),
        sync());
  }
}
