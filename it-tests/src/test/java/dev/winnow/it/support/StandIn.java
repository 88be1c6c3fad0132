package dev.winnow.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import javax.net.ssl.SSLContext;

/** An HTTP server on loopback that stands in for a service or a model. */
public final class StandIn implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** What arrived, numbered from 0. */
  public record Request(int number, String target, Headers headers, JsonNode body, long nanos) {
    public long argument() {
      return body.at("/arguments/0").asLong();
    }

    public String instructions() {
      return body.at("/messages/0/content").asText();
    }

    public String row() {
      return body.at("/messages/1/content").asText();
    }
  }

  /** What to send back. Headers come as name and value in turn. */
  public record Reply(int status, String body, List<String> headers) {
    public static final Reply RESET = status(-1, "");
    public static final Reply HANG = status(-2, "");

    public static Reply status(int status, String body, String... headers) {
      return new Reply(status, body, List.of(headers));
    }

    /** From JSON that is written with single quotes. */
    public static Reply quoted(int status, String body) {
      return status(status, body.replace('\'', '"'));
    }

    /** In OpenAI's shape. */
    public static Reply error(int status, String code, String message) {
      ObjectNode body = JSON.createObjectNode();
      body.putObject("error").put("message", message).put("code", code);
      return status(status, body.toString());
    }

    public static Reply json(Object tree) {
      return status(200, JSON.valueToTree(tree).toString());
    }

    public static Reply result(Object value) {
      return json(Collections.singletonMap("result", value));
    }

    public static Reply chat(String content) {
      return json(
          Map.of(
              "choices",
              List.of(
                  Map.of(
                      "finish_reason",
                      "stop",
                      "message",
                      Collections.singletonMap("content", content))),
              "usage",
              Map.of("prompt_tokens", 100, "completion_tokens", 2)));
    }
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Request> requests = new ArrayList<>();
  private volatile Function<Request, Reply> behaviour = request -> Reply.result(true);

  public StandIn() {
    this(null);
  }

  /** With TLS, unless that is null. */
  public StandIn(SSLContext tls) {
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try {
      server = tls == null ? HttpServer.create(loopback, 200) : HttpsServer.create(loopback, 200);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void answer(Function<Request, Reply> with) {
    behaviour = with;
  }

  /** With a path of its own, so that no answer of an earlier server on this port is remembered. */
  public String url() {
    return url("localhost");
  }

  public String url(String host) {
    return "%s://%s:%d/%d"
        .formatted(
            server instanceof HttpsServer ? "https" : "http",
            host,
            port(),
            System.identityHashCode(this));
  }

  public int port() {
    return server.getAddress().getPort();
  }

  public synchronized List<Request> requests() {
    return List.copyOf(requests);
  }

  public synchronized int count() {
    return requests.size();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private synchronized Request note(HttpExchange exchange, JsonNode body) {
    requests.add(
        new Request(
            requests.size(),
            exchange.getRequestURI().toString(),
            exchange.getRequestHeaders(),
            body,
            System.nanoTime()));
    return requests.get(requests.size() - 1);
  }

  private void handle(HttpExchange exchange) throws IOException {
    Reply reply = behaviour.apply(note(exchange, JSON.readTree(exchange.getRequestBody())));
    if (reply.equals(Reply.HANG)) {
      return;
    }
    try (exchange) {
      for (int i = 0; i < reply.headers().size(); i += 2) {
        exchange.getResponseHeaders().add(reply.headers().get(i), reply.headers().get(i + 1));
      }
      byte[] body = reply.body().getBytes(UTF_8);
      if (!reply.equals(Reply.RESET)) {
        exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }
}
