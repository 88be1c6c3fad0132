package dev.winnow.it.bench;

import dev.winnow.it.gateway.Cluster;
import dev.winnow.it.gateway.Wire;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.ServeProcess;
import dev.winnow.it.support.ServerAccount;
import dev.winnow.it.support.StandIn;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * How soon the calls stop when 200 clients, each in the middle of a statement, end one right after
 * another.
 */
final class GatewayStops {
  private static final int CLIENTS = 200;
  private static final int CALL_MILLIS = 100;
  private static final int ROWS_EACH =
      1000; // so that the first statement outlasts the start of the last
  private static final long QUIET_NANOS = 3_000_000_000L;

  private interface Ending {
    void of(Wire client) throws Exception;
  }

  private GatewayStops() {}

  static void run() throws Exception {
    Path folder = ServerAccount.newFolder();
    try (Cluster cluster = Cluster.start();
        StandIn service = new StandIn();
        ServeProcess serve =
            ServeProcess.start(
                cluster.url(),
                folder,
                "",
                "--config",
                Files.writeString(
                        folder.resolve("winnow.yaml"),
                        "functions: {f: {kind: http, concurrency: 50, url: '"
                            + service.url()
                            + "'}}\ngateway: {maxConnections: 1000}")
                    .toString())) {
      service.answer(
          request -> {
            LockSupport.parkNanos(CALL_MILLIS * 1_000_000L);
            return StandIn.Reply.result(true);
          });
      Benchmarks.head(
          "What ends the statements",
          "Longest until a statement's last call, ms",
          "Calls",
          "Paid for twice");
      measure("each client cancels", false, client -> client.cancel(), cluster, service, serve);
      measure("each client vanishes", false, client -> client.close(), cluster, service, serve);
      measure(
          "the server restarts",
          true,
          client -> cluster.control("restart", "-m", "fast"),
          cluster,
          service,
          serve);
    } finally {
      ServerAccount.delete(folder);
    }
  }

  /** Each round asks what the last one did, and so would pay again for an answer that was lost. */
  private static void measure(
      String name,
      boolean endsAll,
      Ending ending,
      Cluster cluster,
      StandIn service,
      ServeProcess serve)
      throws Exception {
    int before = service.count();
    List<Wire> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      clients.add(Wire.to(serve.inPlaceOf(cluster.adminUrl())));
      clients
          .get(i)
          .write(
              Wire.bytesOf(
                  Wire.query(
                      "SELECT n FROM generate_series(%d, %d) n WHERE f(n)"
                          .formatted(i * ROWS_EACH, (i + 1) * ROWS_EACH - 1))));
    }
    Await.until(
        "each statement has made a call",
        () ->
            service.requests().stream()
                    .skip(before)
                    .map(request -> request.argument() / ROWS_EACH)
                    .distinct()
                    .count()
                == CLIENTS);
    long[] endedAt = new long[CLIENTS];
    for (int i = 0; i < (endsAll ? 1 : CLIENTS); i++) {
      Arrays.fill(endedAt, i, CLIENTS, System.nanoTime());
      ending.of(clients.get(i));
    }
    Await.until(
        "no call has come for a while", () -> System.nanoTime() - lastCall(service) > QUIET_NANOS);
    Benchmarks.print(
        name,
        service.requests().stream()
                .mapToLong(call -> call.nanos() - endedAt[(int) call.argument() / ROWS_EACH])
                .max()
                .orElseThrow()
            / 1_000_000,
        service.count() - before,
        service.count()
            - service.requests().stream().map(StandIn.Request::argument).distinct().count());
    for (Wire client : clients) {
      client.close();
    }
  }

  private static long lastCall(StandIn service) {
    return service.requests().get(service.count() - 1).nanos();
  }
}
