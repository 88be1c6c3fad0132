package dev.winnow.it.gateway;

import static dev.winnow.gateway.internal.wire.ToServer.sync;
import static dev.winnow.it.gateway.Wire.bytesOf;
import static dev.winnow.it.gateway.Wire.query;
import static dev.winnow.it.gateway.Wire.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.FunctionOptions;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.TestGateway;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Statements that end in mid-call. Each call waits at a gate until its statement has ended, so any
 * call that starts after that is seen, with no clock.
 */
@Tag("full")
class InterruptionsIT {
  private static final int CLIENTS = 200;
  private static final int ROWS_EACH = 20;

  @AutoClose private static Cluster cluster;

  /** Like a request that has been sent, a call here cannot be interrupted. */
  private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

  private final List<Wire> clients = new ArrayList<>();

  @AutoClose
  private final CountedFunction f =
      new CountedFunction(
          "f", FunctionOptions.defaults().withConcurrency(CLIENTS), arguments -> gate.join());

  @AutoClose private TestGateway gateway;
  private Leaks leaks;

  @BeforeAll
  static void fill() throws Exception {
    cluster = Cluster.start();
    cluster.with(
        "CREATE TABLE t AS SELECT id FROM generate_series(0, "
            + (CLIENTS * ROWS_EACH - 1)
            + ") id");
  }

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    gateway = TestGateway.before(cluster.url(), folder, "");
    leaks = new Leaks();
  }

  @AfterEach
  void nothingLeaks() throws Exception {
    gate.complete(true);
    for (Wire client : clients) {
      client.close();
    }
    Await.until("the server has no session", () -> cluster.sessions("true") == 0);
    leaks.awaitNone();
  }

  @Test
  void cancellingAndVanishingStopTheCallsOfTwoHundredClients() throws Exception {
    startStatements(CLIENTS);
    for (int i = 0; i < CLIENTS; i += 2) {
      clients.get(i).cancel();
      assertThat(clients.get(i).readUntil(ToClient.READY, 1)).endsWith("E 57014", "Z I");
      clients.get(i + 1).close();
    }
    assertCallsHaveStoppedAndAreKept(CLIENTS);
    assertThat(gateway.log())
        .filteredOn(line -> line.endsWith("outcome=disconnected"))
        .hasSize(CLIENTS / 2);
    assertThat(clients.get(0).exchange(query("SELECT f(0)"))).contains("D t");
  }

  @Test
  void restartOfTheServerEndsAllSessionsAndLosesNoAnswer() throws Exception {
    startStatements(CLIENTS);
    cluster.control("stop", "-m", "fast");
    for (Wire client : clients) {
      assertThat(client.readToEnd()).endsWith("E 57P01", "closed");
    }
    assertThatThrownBy(this::connect).hasMessageContaining("08006");
    cluster.control("start");
    assertCallsHaveStoppedAndAreKept(CLIENTS);
  }

  @Test
  void crashOfTheServerDoesTheSame() throws Exception {
    startStatements(20);
    cluster.control("restart", "-m", "immediate");
    for (Wire client : clients) {
      assertThat(client.readToEnd()).endsWith("closed");
    }
    assertCallsHaveStoppedAndAreKept(20);
  }

  /** As Superset stops a query. */
  @Test
  void endingTheSessionFromAnotherDoesToo() throws Exception {
    startStatements(20);
    connect()
        .exchange(
            query(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'admin' AND"
                    + " backend_type = 'client backend' AND pid <> pg_backend_pid()"));
    assertCallsHaveStoppedAndAreKept(20);
  }

  @Test
  void vanishingClientsWorkIsRolledBack() throws Exception {
    Wire client = connect();
    client.write(bytesOf(query("DELETE FROM t WHERE id = 0; SELECT f(1)")));
    Await.until("the call has started", () -> f.calls() == 1);
    client.close();
    gate.complete(true);
    Await.until("the session has ended", () -> cluster.sessions("true") == 0);
    assertThat(connect().exchange(query("SELECT count(*) FROM t WHERE id = 0"))).contains("D 1");
  }

  @Test
  void wrongKeyCancelsNothingAndALateRequestNotTheNextStatement() throws Exception {
    startStatements(1);
    Wire client = clients.get(0);
    client.cancelWithWrongKey();
    gate.complete(true);
    assertThat(client.readUntil(ToClient.READY, 1)).endsWith("C SELECT " + ROWS_EACH, "Z I");
    client.cancel();
    assertThat(client.exchange(query("SELECT f(-1)"))).contains("D t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT pg_sleep(600)",
        "SELECT id FROM t WHERE id = (SELECT 1 FROM pg_sleep(600)) AND f(id)"
      })
  void cancellingReachesTheServer(String sql) throws Exception {
    Wire client = connect();
    client.write(bytesOf(query(sql)));
    Await.until("the server sleeps", () -> cluster.sessions("wait_event = 'PgSleep'") == 1);
    client.cancel();
    assertThat(client.readUntil(ToClient.READY, 1)).endsWith("E 57014", "Z I");
    assertThat(client.exchange(query("SELECT 1"))).contains("D 1");
  }

  @Test
  void vanishingClientsScanIsCancelled() throws Exception {
    Wire client = connect();
    client.write(
        bytesOf(query("SELECT id FROM t WHERE id = (SELECT 1 FROM pg_sleep(600)) AND f(id)")));
    Await.until("the server sleeps", () -> cluster.sessions("wait_event = 'PgSleep'") == 1);
    client.close();
    Await.until("the session has ended", () -> cluster.sessions("true") == 0);
  }

  @Test
  void statementTimeoutCoversTheCallsAndIdleTimeoutsDoNot() throws Exception {
    Wire client = connect();
    client.exchange(
        query("SET idle_in_transaction_session_timeout = 500; SET statement_timeout = '2s'"));
    assertThat(client.exchange(query("SELECT f(1)"))).containsExactly("E 57014", "Z I");
  }

  @Test
  void progressComesWhileTheCallsAreMade() throws Exception {
    startStatements(1);
    clients.get(0).readUntil(ToClient.NOTICE, 1);
    assertThat(clients.get(0).notices)
        .singleElement()
        .asString()
        .startsWith("NOTICE Winnow so far: ");
  }

  @Test
  void closingTellsTheClientsAndWaitsForTheCallsInFlight() throws Exception {
    startStatements(1);
    FutureTask<Boolean> closing =
        new FutureTask<>(
            () -> {
              gateway.close();
              return true;
            });
    new Thread(closing).start();
    assertThat(clients.get(0).readToEnd()).containsExactly("E 57P01", "closed");
    assertThat(closing).isNotDone();
    gate.complete(true);
    closing.get();
    Await.until("the relay has ended", () -> Leaks.threads("winnow-relay") == 0);
  }

  /** Half of them go by the extended protocol. */
  private void startStatements(int count) throws Exception {
    for (int i = 0; i < count; i++) {
      String sql = "SELECT id FROM t WHERE id / %d = %d AND f(id)".formatted(ROWS_EACH, i);
      connect().write(i % 4 < 2 ? bytesOf(query(sql)) : bytesOf(run(sql), sync()));
    }
    Await.until(
        "all calls that can start have", () -> f.calls() == Math.min(CLIENTS, count * ROWS_EACH));
    Await.until("all statements wait for calls", () -> threadsAwaitingCalls() == count);
  }

  /** The server cannot tell such a statement from one that is between its Parse and its Execute. */
  private static long threadsAwaitingCalls() {
    return Thread.getAllStackTraces().values().stream()
        .filter(
            frames ->
                Stream.of(frames)
                    .anyMatch(
                        frame ->
                            frame.getClassName().equals(DeclaredFunction.class.getName())
                                && frame.getMethodName().equals("await")))
        .count();
  }

  private void assertCallsHaveStoppedAndAreKept(int statements) throws Exception {
    Await.until(
        "all statements have ended",
        () ->
            gateway.log().stream().filter(line -> line.contains(" statement ")).count()
                == statements);
    int started = f.calls();
    gate.complete(true);
    assertThat(DeclaredFunction.awaitCalls(Duration.ofMinutes(1))).isTrue();
    assertThat(f.calls()).isEqualTo(started).isEqualTo(CLIENTS);
    assertThat(connect().exchange(query("SELECT count(*) FROM t WHERE f(id)")))
        .contains("D " + CLIENTS * ROWS_EACH);
    assertThat(f.calls()).as("with none paid for twice").isEqualTo(CLIENTS * ROWS_EACH);
  }

  private Wire connect() throws IOException {
    clients.add(Wire.to(gateway.inPlaceOf(cluster.adminUrl())));
    return clients.get(clients.size() - 1);
  }
}
