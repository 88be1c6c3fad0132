package dev.winnow.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.Attendant;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.WithService;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Two processes that run one statement on one store. */
@Tag("full")
class SharedStoreIT extends WithService {
  private static final String ROWS = "SYSTEM_RANGE(1, 900) r (x)";

  private String url(String store) throws IOException {
    return "jdbc:winnow:h2:mem:;winnow.config=" + config("kind: http", "store: " + store);
  }

  private String fileStore() {
    return "jdbc:h2:" + folder.resolve("answers");
  }

  /** The first process is held at its twentieth call, until the second waits for it. */
  private List<String> bothRun(String url, String sql, Consumer<Process> meanwhile)
      throws Exception {
    CompletableFuture<Boolean> gate = new CompletableFuture<>();
    server.answer(
        request ->
            StandIn.Reply.result(
                (request.number() < 20 || gate.join()) && request.argument() % 3 == 0));
    Process first = Processes.query(url, sql).start();
    try (Connection second = DriverManager.getConnection(url)) {
      Await.until("the first process calls", () -> server.count() > 20);
      second
          .unwrap(dev.winnow.jdbc.internal.engine.Engine.class)
          .setAttendant(
              onWait(
                  () -> {
                    meanwhile.accept(first);
                    gate.complete(true);
                  }));
      List<String> rows = Queries.rows(second, sql);
      assertThat(gate).as("the second has waited").isDone();
      return List.of(
          first.waitFor() == 0
              ? new String(first.getInputStream().readAllBytes(), UTF_8).strip()
              : "killed",
          "" + rows.size(),
          "" + Queries.report(second).calls());
    } finally {
      gate.complete(true);
      first.destroyForcibly();
    }
  }

  static Stream<String> statements() {
    return Sampling.of(
        List.of(
            "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ x FROM " + ROWS + " WHERE f(x)",
            "SELECT x FROM " + ROWS + " WHERE f(x)",
            "SELECT x, f(x) FROM " + ROWS,
            "SELECT /*+ APPROX(accuracy=0.6) */ x, f(x) FROM " + ROWS,
            "SELECT x FROM " + ROWS + " WHERE f(x) ORDER BY x LIMIT 50",
            "SELECT /*+ APPROX(error=0.2) */ COUNT(*) FROM " + ROWS + " WHERE f(x)"));
  }

  @ParameterizedTest
  @MethodSource("statements")
  @Timeout(100)
  void secondPaysNothingAndNoTraceFileIsLeft(String sql) throws Exception {
    List<String> outcome = bothRun(url(fileStore()), sql, first -> {});

    assertThat(outcome).containsExactly(outcome.get(1), outcome.get(0), "0");
    assertThat(server.requests().stream().map(StandIn.Request::argument)).doesNotHaveDuplicates();
    assertThat(folder.toFile().list((parent, name) -> name.startsWith("answers")))
        .containsExactly("answers.mv.db");
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "SQLITE"})
  @Timeout(100)
  void otherStoresAreSharedTooAndKeepOnlyAnswers(Engine engine) throws Exception {
    try (TestDatabase store = new TestDatabase(engine)) {
      assertThat(bothRun(url(store.url()), "SELECT x, f(x) FROM " + ROWS, first -> {}))
          .containsExactly("900", "900", "0");
      assertThat(store.rows("SELECT COUNT(*) FROM winnow_answers")).containsExactly("900");
    }
  }

  @Test
  @Timeout(100)
  void secondTakesOverFromOneThatDies() throws Exception {
    assertThat(bothRun(url(fileStore()), "SELECT x, f(x) FROM " + ROWS, Process::destroyForcibly))
        .startsWith("killed", "900");
  }

  private static Attendant onWait(Runnable action) {
    return new Attendant() {
      @Override
      public boolean allows(Forecast forecast) {
        return true;
      }

      @Override
      public boolean agreesTo(Forecast forecast, BooleanSupplier isStopped) {
        return true;
      }

      @Override
      public void hearOfWait() {
        action.run();
      }
    };
  }
}
