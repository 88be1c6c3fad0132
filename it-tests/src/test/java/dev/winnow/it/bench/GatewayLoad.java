package dev.winnow.it.bench;

import dev.winnow.it.support.Await;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Libpq;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.ServeProcess;
import dev.winnow.it.support.ServerAccount;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.regex.Pattern;

/** {@code winnow serve} in a heap of 128 MB, with a function declared. */
final class GatewayLoad {
  private static final String HEAP = "-Xmx128m";
  private static final int PAIRS = 15;
  private static final int WARMING_PAIRS = 2;
  private static final String SECONDS_A_TURN = "5";
  private static final Pattern RATE = Pattern.compile("tps = ([\\d.]+)");

  private GatewayLoad() {}

  static void run() throws Exception {
    Path folder = ServerAccount.newFolder();
    try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL);
        StandIn service = new StandIn();
        ServeProcess serve =
            ServeProcess.start(
                database.url(),
                folder,
                HEAP,
                "--config",
                Files.writeString(
                        folder.resolve("winnow.yaml"),
                        "functions: {f: {kind: http, url: '" + service.url() + "'}}")
                    .toString())) {
      compare(database, serve.inPlaceOf(database.url()), folder);
      passLargeResults(database.url(), serve);
    } finally {
      ServerAccount.delete(folder);
    }
  }

  private static void compare(TestDatabase database, String gateway, Path folder) throws Exception {
    Processes.outputOf(Libpq.command(database.url(), "pgbench", "-i", "-s", "10"));
    int port = Processes.freePort();
    Process bouncer = startPgBouncer(database, port, folder);
    try {
      String[] urls = {TestGateway.atPort(database.url(), port), gateway};
      Await.until(
          "PgBouncer listens",
          () -> Files.readString(folder.resolve("pgbouncer.log")).contains("process up"));
      Benchmarks.head(
          "Clients", "Direct, a second", "PgBouncer", "Gateway", "Median ratio", "Its quartiles");
      for (int clients : new int[] {1, 16}) {
        Turns turns = Turns.take(WARMING_PAIRS, PAIRS, side -> rate(urls[side], clients));
        Benchmarks.print(
            clients,
            rate(database.url(), clients),
            turns.median(0),
            turns.median(1),
            turns.medianRatio(),
            turns.quartiles());
      }
    } finally {
      bouncer.destroyForcibly();
    }
  }

  /** In session mode, as the gateway is. With no reset, a session keeps the benchmark's schema. */
  private static Process startPgBouncer(TestDatabase database, int port, Path folder)
      throws IOException {
    Properties server = org.postgresql.Driver.parseURL(database.url(), null);
    Files.writeString(
        folder.resolve("pgbouncer.ini"),
        """
        [databases]
        * = host=%s port=%s user=%s connect_query='SET search_path = %s'
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = any
        ignore_startup_parameters = options
        server_reset_query =
        server_tls_sslmode = disable
        """
            .formatted(
                server.get("PGHOST"),
                server.get("PGPORT"),
                server.get("user"),
                database.schema(),
                port));
    return ServerAccount.command(folder, "pgbouncer", "pgbouncer.ini")
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("pgbouncer.log").toFile())
        .start();
  }

  private static double rate(String url, int clients) throws Exception {
    ProcessBuilder pgbench =
        Libpq.command(url, "pgbench", "-S", "-n", "-c", "" + clients, "-T", SECONDS_A_TURN);
    pgbench.environment().put("PGSSLMODE", "disable");
    return Double.parseDouble(
        RATE.matcher(Processes.outputOf(pgbench)).results().findFirst().orElseThrow().group(1));
  }

  private static void passLargeResults(String url, ServeProcess serve) throws Exception {
    String rows = "SELECT generate_series(1, 1000000), repeat('x', 1074) WHERE ";
    Benchmarks.head(
        "Result", "Bytes", "Direct, s", "Gateway, s", "Most memory of the process so far, MB");
    pass("a million rows", rows + "true", rows + "true", 0, url, serve);
    pass("the same of a statement of Winnow's", rows + "true", rows + "f(1)", 0, url, serve);
    pass("the same to a client that waits 5 s", rows + "true", rows + "f(1)", 5000, url, serve);
    String wide = "SELECT repeat('x', 270000000) FROM generate_series(1, 4)";
    pass("four rows, each larger than the heap", wide, wide, 0, url, serve);
  }

  private static void pass(
      String name, String plain, String sql, int pauseMillis, String url, ServeProcess serve)
      throws Exception {
    long start = System.nanoTime();
    long bytes = bytesOf(url, plain, pauseMillis);
    long middle = System.nanoTime();
    if (bytesOf(serve.inPlaceOf(url), sql, pauseMillis) != bytes) {
      throw new IllegalStateException("The gateway gave other rows: " + serve.log());
    }
    String peak =
        Files.readString(Path.of("/proc", "" + serve.process().pid(), "status"))
            .replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1");
    Benchmarks.print(
        name,
        (double) bytes,
        (middle - start) / 1e9,
        (System.nanoTime() - middle) / 1e9,
        Double.parseDouble(peak) / 1024);
  }

  private static long bytesOf(String url, String sql, int pauseMillis) throws Exception {
    ProcessBuilder command = Libpq.command(url, "psql", "-Xc", "COPY (" + sql + ") TO STDOUT");
    command.environment().put("PGSSLMODE", "disable");
    Process psql = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    Thread.sleep(pauseMillis);
    long bytes = psql.getInputStream().transferTo(OutputStream.nullOutputStream());
    return psql.waitFor() == 0 ? bytes : -1;
  }
}
