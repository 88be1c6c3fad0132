package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Winnow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Script;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.WithService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoreIT extends WithService {
  private String fileStore() {
    return "jdbc:h2:" + folder.resolve("answers");
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE"})
  void answersOutliveMemoryHoldNoArgumentAndCanBeForgotten(Engine engine) throws Exception {
    server.answer(request -> Reply.result("東京 'x'"));
    try (TestDatabase store = new TestDatabase(engine);
        Connection connection =
            connect(config("kind: http, returns: text", "store: " + store.url()))) {
      String query = "SELECT 1 FROM (VALUES 'private') v (body) WHERE f(body) = '東京 ''x'''";
      Queries.rows(connection, query);
      Winnow.forget("f");

      assertThat(Queries.rows(connection, query)).hasSize(1);
      assertThat(server.count()).isEqualTo(1);
      assertThat(store.rows("SELECT * FROM winnow_answers"))
          .singleElement()
          .asString()
          .doesNotContain("private");

      Queries.execute(connection, "WINNOW FORGET f");
      Queries.rows(connection, query);
      assertThat(server.count()).isEqualTo(2);
    }
  }

  /**
   * The keys were computed from the description of the format. Every later release must find them.
   */
  @Test
  void storeOfFormatOneStillOpens() throws Exception {
    try (TestDatabase store =
        new TestDatabase(Engine.H2)
            .with(Script.lines("store-format-1.sql", Engine.H2).toArray(String[]::new))) {
      Path config =
          Files.writeString(
              folder.resolve("stored.yaml"),
              "functions:\n"
                  + "  f: {kind: http, url: 'http://localhost/stored', keepAnswers: forever}\n"
                  + "store: "
                  + store.url());

      assertThat(
              Queries.rows(
                  connect(config, "maxCalls=0"),
                  "SELECT n FROM (VALUES (1, 'a'), (2, 'b')) v (n, s) WHERE f(n, s, 1.5, DATE"
                      + " '2026-01-02', NULL)"))
          .containsExactly("2");
    }
  }

  @Test
  void storedDecisionRepeatsTheRowsForNoCall() throws Exception {
    server.answer(request -> Reply.result(CountedFunction.byGroup(request.argument())));
    database.withNumbers(2000);
    Connection connection = connect(config("kind: http", "store: " + fileStore()));
    String query = "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ id FROM t WHERE f(id)";
    List<String> rows = Queries.rows(connection, query);
    int calls = server.count();
    Winnow.forget("f");

    assertThat(Queries.rows(connection, query)).isEqualTo(rows);
    assertThat(server.count()).isEqualTo(calls);

    database.with("DELETE FROM t WHERE id = 1");
    Queries.rows(connection, query);
    assertThat(Queries.report(connection).notes())
        .as("other inputs need another decision")
        .isEmpty();
  }

  @Test
  void storedDecisionEndsWithItsAnswers() throws Exception {
    try (TestDatabase store = new TestDatabase(Engine.H2)) {
      Connection connection = connect(config("kind: http", "store: " + store.url()));
      String query = upTo(10).replace("SELECT", "SELECT /*+ APPROX(recall=0.99) */");
      Queries.rows(connection, query);
      Winnow.forget("f");
      Queries.rows(connection, query);
      store.with("UPDATE winnow_answers SET answered_at = answered_at - 16 * 60 * 1000");
      Queries.rows(connection, query);

      assertThat(server.count()).isEqualTo(20);
    }
  }

  @Test
  void expiredAnswersAreNotUsed() throws Exception {
    try (TestDatabase store = new TestDatabase(Engine.H2)) {
      Connection connection = connect(config("kind: http", "store: " + store.url()));
      Queries.rows(connection, upTo(3));
      Winnow.forget("f");
      store.with("UPDATE winnow_answers SET answered_at = answered_at - 16 * 60 * 1000");
      Queries.rows(connection, upTo(3));

      assertThat(server.count()).isEqualTo(6);
    }
  }

  @Test
  @Timeout(200)
  @Tag("full")
  void killedProcessPaysAgainOnlyForItsLastMoment() throws Exception {
    int perSecond = 100;
    int concurrency = 4;
    CountDownLatch halfway = new CountDownLatch(350);
    server.answer(
        request -> {
          halfway.countDown();
          return Reply.result(true);
        });
    String url =
        "jdbc:winnow:h2:mem:;winnow.config="
            + config(
                "kind: http, concurrency: " + concurrency + ", maxCallsPerSecond: " + perSecond,
                "store: " + fileStore());
    Process first = Processes.query(url, upTo(500)).start();
    halfway.await();
    first.destroyForcibly().waitFor();

    // That the second ends by itself also shows that no thread or socket keeps a JVM alive.
    assertThat(Processes.run(Processes.query(url, upTo(500)), "").out())
        .isEqualToIgnoringNewLines("500");
    assertThat(server.count()).isBetween(500, 500 + concurrency + perSecond);
  }

  @Test
  @Tag("full")
  void processesShareOneFile() throws Exception {
    String url =
        "jdbc:winnow:h2:mem:;winnow.config="
            + config("kind: http, maxCallsPerSecond: 100", "store: " + fileStore());
    Process other = Processes.query(url, upTo(200) + " AND \"X\" > 100").start();
    assertThat(Processes.run(Processes.query(url, upTo(100)), "").code()).isZero();
    assertThat(other.waitFor()).isZero();

    assertThat(Queries.rows(connect(config("kind: http", "store: " + fileStore())), upTo(200)))
        .hasSize(200);
    assertThat(server.count()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "UPDATE winnow_store_format SET version = 2, Upgrade Winnow",
    "ALTER TABLE winnow_answers DROP COLUMN answered_at, cannot be used",
    "UPDATE winnow_answers SET answer = '?', damaged"
  })
  void damagedOrNewerStoreIsRefusedAndLeftAlone(String damage, String advice) throws Exception {
    try (TestDatabase store = new TestDatabase(Engine.H2)) {
      try (Connection connection = connect(config("kind: http", "store: " + store.url()))) {
        Queries.rows(connection, upTo(3));
      }
      Winnow.forget("f");
      List<String> before = store.with(damage).rows("SCRIPT NOPASSWORDS");

      assertThat(
              Queries.failure(connect(config("kind: http", "store: " + store.url())), upTo(5))
                  .getMessage())
          .contains(advice);
      assertThat(store.rows("SCRIPT NOPASSWORDS")).isEqualTo(before);
      assertThat(server.count()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "H2, ;ACCESS_MODE_DATA=r",
    "SQLITE, ?open_mode=1",
    "DUCKDB, ;duckdb.read_only=true",
    "POSTGRESQL, &options=-c%20default_transaction_read_only=on",
    "MARIADB, &sessionVariables=tx_read_only=1"
  })
  void readOnlyStoreServesWhatItHoldsAndIsNamedBeforeAnyCall(Engine engine, String readOnly)
      throws Exception {
    try (TestDatabase backend = new TestDatabase(engine)) {
      String url =
          engine == Engine.H2
              ? fileStore()
              : engine == Engine.DUCKDB ? "jdbc:duckdb:" + folder.resolve("duck") : backend.url();
      try (Connection writing = connect(config("kind: http", "store: " + url))) {
        Queries.rows(writing, upTo(3));
      }
      Winnow.forget("f");
      try (Connection reading = connect(config("kind: http", "store: " + url + readOnly))) {
        assertThat(
                Queries.rows(
                    reading, upTo(3).replace("SELECT", "SELECT /*+ APPROX(recall=0.9) */")))
            .hasSize(3);
        assertThat(Queries.failure(reading, upTo(4)).getMessage()).contains("is read-only, so");
      }
      assertThat(server.count()).isEqualTo(3);
    }
  }

  /** The file has as many pages as it may, though its last has room for a few more answers. */
  @Test
  void fullStoreIsNamedBeforeAnyCall() throws Exception {
    try (TestDatabase store = new TestDatabase(Engine.SQLITE)) {
      try (Connection connection = connect(config("kind: http", "store: " + store.url()))) {
        Queries.rows(connection, upTo(3));
      }
      String pages = store.with("VACUUM").rows("PRAGMA page_count").get(0);
      try (Connection full =
          connect(config("kind: http", "store: " + store.url() + "?max_page_count=" + pages))) {
        assertThat(Queries.failure(full, upTo(500)).getMessage()).contains("is full, so");
      }
      assertThat(server.count()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void fileThatIsNoDatabaseIsLeftAlone(int repeats) throws Exception {
    String content = "no database at all ".repeat(repeats);
    Path file = Files.writeString(folder.resolve("answers.mv.db"), content);

    assertThat(
            Queries.failure(connect(config("kind: http", "store: " + fileStore())), upTo(5))
                .getSQLState())
        .isEqualTo("58030");
    assertThat(file).hasContent(content);
    assertThat(server.count()).isZero();
  }

  @Test
  void valuesAreStoredAndServeAFilterInAnotherProcess() throws Exception {
    try (TestDatabase store = new TestDatabase(Engine.SQLITE)) {
      Connection connection = connect(config("kind: http, returns: text", "store: " + store.url()));
      server.answer(request -> Reply.result("it's"));
      assertThat(Queries.rows(connection, "SELECT f(\"X\") FROM SYSTEM_RANGE(1, 5)"))
          .hasSize(5)
          .containsOnly("it's");
      Winnow.forget("f");

      assertThat(Queries.rows(connection, upTo(5) + " = 'it''s'")).hasSize(5);
      assertThat(Queries.report(connection).reusedAnswers()).isEqualTo(5);
      assertThat(Queries.report(connection).calls()).isZero();
    }
  }
}
