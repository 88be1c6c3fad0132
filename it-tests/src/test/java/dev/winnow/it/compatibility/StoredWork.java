package dev.winnow.it.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.winnow.ExpensiveFunction;
import dev.winnow.FunctionOptions;
import dev.winnow.Winnow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Statements whose answers and decisions go into a store. Run on a release's jar, {@code main}
 * writes the store that every later release must open.
 */
public final class StoredWork implements ExpensiveFunction {
  /** Not SQLite, whose keys are text, so that a decision is tied to the name of its file. */
  private static final List<Engine> ENGINES =
      List.of(Engine.H2, Engine.POSTGRESQL, Engine.MARIADB, Engine.DUCKDB);

  static final List<String> FUNCTIONS =
      List.of("in_java", "registered", "in_database", "service", "shaped", "model", "topic");

  /** A URL is part of a function's identity, so the port cannot be left to chance. */
  private static final int PORT = 18_431;

  private static final String FUNCTIONS_YAML =
      """
      functions:
        in_java: {kind: java, class: dev.winnow.it.compatibility.StoredWork, keepAnswers: forever}
        in_database: {kind: database, function: ABS, returns: integer, keepAnswers: forever}
        service: {kind: http, url: 'http://localhost:PORT/one?key=secret', returns: double, keepAnswers: forever}
        shaped:
          kind: http
          url: http://localhost:PORT/many
          returns: integer
          version: two
          batchSize: 4
          request: {id: $id, n: $1}
          answer: value
          keepAnswers: forever
        model: {kind: openai, url: 'http://localhost:PORT/v1', model: m, apiKey: k, keepAnswers: forever}
        topic:
          kind: openai
          url: http://localhost:PORT/v1
          model: m
          returns: text
          question: What is it about?
          prompt: Be brief.
          parameters: {temperature: null, max_tokens: 50, top_p: 0.5}
          keepAnswers: forever
      """
          .replace("PORT", Integer.toString(PORT));

  public StoredWork() {}

  @Override
  public Object call(List<Object> arguments) {
    return CountedFunction.byGroup((Long) arguments.get(0));
  }

  /** Takes the folder to write {@code answers.mv.db} and {@code rows.txt} into. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), PORT), 50);
    server.createContext("/", StoredWork::reply);
    server.start();
    try {
      Path config = config(Files.createTempDirectory("winnow"), folder);
      List<String> rows = new ArrayList<>(ofEveryKind(config, 100_000));
      for (Engine engine : ENGINES) {
        rows.addAll(decisionsOn(engine, config, 100_000));
      }
      Files.write(folder.resolve("rows.txt"), rows);

    } finally {
      server.stop(0);
    }
  }

  static Path config(Path folder, Path storeFolder) throws IOException {
    return Files.writeString(
        folder.resolve("winnow.yaml"),
        FUNCTIONS_YAML + "store: jdbc:h2:" + storeFolder.resolve("answers"));
  }

  /** A line for each statement, with the ids that it returned. */
  static List<String> ofEveryKind(Path config, int maxCalls) throws SQLException {
    Winnow.register(
        "registered",
        new StoredWork(),
        FunctionOptions.defaults().withVersion("1").withKeepAnswers(Duration.ofDays(36_500)));
    try (Connection connection =
        DriverManager.getConnection(
            "jdbc:winnow:h2:mem:released;winnow.config="
                + config
                + ";winnow.maxCalls="
                + maxCalls)) {
      Queries.execute(
          connection,
          "CREATE TABLE t AS SELECT CAST(\"X\" AS INT) id, 'row ' || \"X\" body FROM"
              + " SYSTEM_RANGE(1, 60)");
      List<String> rows = new ArrayList<>();
      for (String condition :
          List.of(
              "in_java(id, body, 1.50, DATE '2026-01-02', TIME '03:04:05', TIMESTAMP '2026-01-02"
                  + " 03:04:05.5', X'00ff', ARRAY[1, 2], TRUE, CAST(0.5 AS DOUBLE), NULL)",
              "registered(id)",
              "in_database(-id) > 55",
              "service(id) > 0.8",
              "shaped(id) = 3",
              "model('Is it odd?', body)",
              "model('Is it odd?', body, id)",
              "topic(body) = 'Odd.'")) {
        rows.add(
            line(
                "exact",
                connection,
                "SELECT /*+ EXACT */ id FROM t WHERE id <= 60 AND " + condition));
      }
      rows.add(
          line(
              "decided",
              connection,
              "SELECT /*+ APPROX(precision=0.5, recall=0.5, rho=0.5) */ id FROM t WHERE topic(body"
                  + " || '1') LIKE 'Odd%'"));
      return rows;
    } finally {
      Winnow.unregister("registered");
    }
  }

  /** The inputs of the second are fingerprinted, each engine in its own way. */
  static List<String> decisionsOn(Engine engine, Path config, int maxCalls) throws Exception {
    try (TestDatabase database =
        new TestDatabase(engine, "config=" + config, "maxCalls=" + maxCalls).withNumbers(500)) {
      database.with(
          "CREATE TABLE typed (id INTEGER, grp INTEGER, body VARCHAR(20), share DOUBLE PRECISION,"
              + " born DATE)",
          "INSERT INTO typed SELECT id, grp, 'Zoë', id * 0.25, DATE '2026-01-02' FROM t");
      String hint =
          "SELECT /*+ APPROX(precision=0.6, recall=0.60, group=grp) */ id FROM typed WHERE ";
      return List.of(
          line(
              engine.name(),
              database.connection(),
              hint.replace("group=", "features=") + "in_java(id)"),
          line(engine.name(), database.connection(), hint + "in_java(id, body, share, born)"));
    }
  }

  private static String line(String label, Connection connection, String sql) throws SQLException {
    return label + " " + String.join(",", Queries.rows(connection, sql + " ORDER BY id"));
  }

  private static void reply(HttpExchange exchange) throws IOException {
    JsonNode request = StandIn.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    StandIn.Reply reply =
        switch (exchange.getRequestURI().getPath()) {
          case "/one" -> StandIn.Reply.result(request.at("/arguments/0").asInt() % 10 / 10.0);
          case "/many" ->
              StandIn.Reply.json(
                  Map.of(
                      "results",
                      request
                          .path("items")
                          .valueStream()
                          .map(
                              item ->
                                  Map.of(
                                      "id", item.path("id"), "value", item.path("n").asInt() % 7))
                          .toList()));
          default -> {
            boolean odd = request.at("/messages/1/content").asText().matches(".*[13579]]?");
            yield StandIn.Reply.chat(
                request.has("top_p") ? (odd ? "Odd." : "even") : (odd ? "yes" : "no"));
          }
        };
    try (exchange) {
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
    }
  }
}
