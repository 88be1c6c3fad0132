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
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** How soon the calls stop when 200 clients, each in the middle of a statement, all end at once. */
final class GatewayStops {
  private static final int CLIENTS = 200;
  private static final int CALL_MILLIS = 100;
  private static final int ROWS_EACH = 200;
  private static final long QUIET_NANOS = 3_000_000_000L;

  private interface Ending {
    void of(List<Wire> clients) throws Exception;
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
                            + "'}}")
                    .toString())) {
      service.answer(
          request -> {
            LockSupport.parkNanos(CALL_MILLIS * 1_000_000L);
            return StandIn.Reply.result(true);
          });
      Benchmarks.head(
          "What ends the statements", "Until the last call starts, ms", "Calls", "Paid for twice");
      measure(
          "each client cancels",
          clients -> {
            for (Wire client : clients) {
              client.cancel();
            }
          },
          cluster,
          service,
          serve);
      measure(
          "each client vanishes",
          clients -> {
            for (Wire client : clients) {
              client.close();
            }
          },
          cluster,
          service,
          serve);
      measure(
          "the server stops",
          clients -> cluster.control("restart", "-m", "fast"),
          cluster,
          service,
          serve);
    } finally {
      ServerAccount.delete(folder);
    }
  }

  /** Each round asks what the last one did, and so would pay again for an answer that was lost. */
  private static void measure(
      String name, Ending ending, Cluster cluster, StandIn service, ServeProcess serve)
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
    long start = System.nanoTime();
    ending.of(clients);
    Await.until(
        "no call has come for a while", () -> System.nanoTime() - lastCall(service) > QUIET_NANOS);
    Benchmarks.print(
        name,
        Math.max(0, lastCall(service) - start) / 1_000_000,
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
