package dev.winnow.it.gateway;

import static dev.winnow.gateway.internal.wire.ToServer.sync;
import static dev.winnow.it.gateway.Wire.bytesOf;
import static dev.winnow.it.gateway.Wire.query;
import static dev.winnow.it.gateway.Wire.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits on connections, messages and logins, and clients that do not keep up. */
@Tag("full")
class LimitsIT {
  @AutoClose private final TestDatabase database = new TestDatabase(Engine.POSTGRESQL);
  @AutoClose private final CountedFunction unusedF = CountedFunction.of("f", id -> true);
  @TempDir Path folder;

  @Test
  void clientBeyondTheLimitIsToldSoAndCancellingStillWorks() throws Exception {
    try (TestGateway gateway = start("maxConnections: 1")) {
      try (Wire only = connect(gateway)) {
        assertThatThrownBy(() -> connect(gateway))
            .hasMessageContainingAll("53300", "gateway.maxConnections allows (1)");
        only.write(bytesOf(query("SELECT pg_sleep(600), '" + database.schema() + "'")));
        awaitSession("wait_event = 'PgSleep'");
        only.cancel();
        assertThat(only.readUntil(ToClient.READY, 1)).contains("E 57014");
      }
      Await.until(
          "the place is free", () -> catchThrowable(() -> connect(gateway).close()) == null);
    }
  }

  @Test
  void largeMessageIsRefusedByItsHeader() throws Exception {
    try (TestGateway gateway = start("maxMessageMegabytes: 1");
        Wire wire = connect(gateway)) {
      assertThat(wire.exchange(query("SELECT length('" + "x".repeat(1_000_000) + "')")))
          .contains("D 1000000");
      assertThat(wire.exchange(query("SELECT repeat('x', 3000000)")))
          .as("a row may be larger")
          .anyMatch(reply -> reply.length() > 3_000_000);
      wire.write(Arrays.copyOf(bytesOf(query("x".repeat(1 << 20))), Message.HEADER));
      assertThat(wire.readToEnd()).containsExactly("E 54000", "closed");
      assertThat(wire.notices).last().asString().contains("at most 1,048,576");
    }
  }

  @Test
  void silentClientIsSentAway() throws Exception {
    try (TestGateway gateway = start("loginTimeout: 100ms");
        Wire silent = new Wire("127.0.0.1", gateway.port())) {
      assertThat(silent.readToEnd()).containsExactly("E 57014", "closed");
      assertThat(silent.notices).singleElement().asString().contains("gateway.loginTimeout");
    }
  }

  /** The server then waits to write, so its result is not piling up in the gateway. */
  @ParameterizedTest
  @ValueSource(strings = {"true", "f(1)"})
  void clientThatDoesNotReadHoldsUpItsOwnSessionAlone(String condition) throws Exception {
    try (TestGateway gateway = start("");
        Wire slow = connect(gateway);
        Wire other = connect(gateway)) {
      slow.write(
          bytesOf(
              query(
                  "SELECT generate_series(1, 1e9::int), repeat('%s', 100) WHERE %s"
                      .formatted(database.schema(), condition))));
      awaitSession("wait_event = 'ClientWrite'");
      for (int i = 0; i < 50; i++) {
        assertThat(other.exchange(query("SELECT f(" + i + ")"))).contains("D t");
      }
      assertThat(isAnySession("wait_event = 'ClientWrite'")).isTrue();
      assertThat(slow.readUntil(ToClient.ROW, 20_000)).last().asString().startsWith("D 20000|");
    }
  }

  /** Neither side has room for it all, so the gateway must carry both ways at once. */
  @Test
  void longPipelineGetsEveryReplyInOrder() throws Exception {
    int count = 3000;
    try (TestGateway gateway = start("");
        Wire wire = connect(gateway)) {
      List<List<Message>> statements =
          IntStream.range(0, count)
              .mapToObj(
                  i ->
                      run(
                          "SELECT " + i + ", $1::text WHERE " + (i % 100 == 0 ? "f(1)" : "true"),
                          "x".repeat(5000)))
              .toList();
      FutureTask<Boolean> writing =
          new FutureTask<>(
              () -> {
                wire.write(bytesOf(statements, sync()));
                return true;
              });
      new Thread(writing).start();
      assertThat(
              wire.readUntil(ToClient.READY, 1).stream()
                  .filter(reply -> reply.startsWith("D"))
                  .map(row -> Integer.valueOf(row.substring(2, row.indexOf('|')))))
          .containsExactlyElementsOf(IntStream.range(0, count).boxed().toList());
      writing.get();
    }
  }

  private void awaitSession(String condition) throws Exception {
    Await.until(condition, () -> isAnySession(condition));
  }

  private boolean isAnySession(String condition) throws SQLException {
    return !Queries.rows(
            database.bare(),
            "SELECT 1 FROM pg_stat_activity WHERE query LIKE '%"
                + database.schema()
                + "%' AND "
                + condition)
        .isEmpty();
  }

  private TestGateway start(String limits) throws Exception {
    return TestGateway.before(database.url(), folder, "gateway: {" + limits + "}");
  }

  private Wire connect(TestGateway gateway) throws IOException {
    return Wire.to(gateway.inPlaceOf(database.url()));
  }
}
