package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.CallFailure;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;

/** A URL that takes JSON. No failure quotes the URL, a header or a body: any may hold a secret. */
public final class Endpoint {
  private static final int MOST_REDIRECTS = 3;

  private static final class Client {
    /** Redirects are followed by hand, so that headers and rows go to no other host. */
    static final HttpClient SHARED =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();
  }

  private final URI uri;
  private final HttpRequest.Builder request =
      HttpRequest.newBuilder()
          .header("Content-Type", "application/json")
          .header("Accept", "application/json");
  private final Duration timeout;
  private final int mostResponseBytes;
  private volatile boolean everReached;

  /** Throws {@link IllegalArgumentException} for a URL or a header that cannot be sent. */
  public Endpoint(
      String url, Map<String, String> headers, Duration timeout, int mostResponseBytes) {
    this.uri = checked(url);
    this.timeout = timeout.isZero() ? Duration.ofDays(1) : timeout;
    this.mostResponseBytes = mostResponseBytes;
    headers.forEach(this::setHeader);
  }

  /** Posts a tree, and returns the reply if it is a success and is JSON. */
  JsonNode post(JsonNode body) throws CallFailure, InterruptedException {
    URI target = uri;
    for (int redirects = 0; ; redirects++) {
      HttpResponse<Optional<byte[]>> response = exchange(target, body);
      int status = response.statusCode();
      if (response.body().isEmpty()) {
        throw CallFailure.permanent(
            "its response (status "
                + status
                + ") is larger than maxResponseBytes, "
                + mostResponseBytes);
      }
      JsonNode reply = Json.parse(response.body().get());
      if (status / 100 == 2 && reply.isMissingNode()) {
        throw CallFailure.doubtful(
            "its response (status "
                + status
                + ") is "
                + (response.body().get().length == 0 ? "empty" : "not JSON"));
      }
      if (status / 100 == 2) {
        return reply;
      }
      if ((status != 307 && status != 308) || redirects == MOST_REDIRECTS) {
        throw StatusFailures.of(status, response.headers(), reply, Instant.now());
      }
      target = sameOrigin(target, response);
    }
  }

  private HttpResponse<Optional<byte[]>> exchange(URI target, JsonNode body)
      throws CallFailure, InterruptedException {
    HttpRequest post =
        request
            .copy()
            .uri(target)
            .POST(HttpRequest.BodyPublishers.ofString(body.toString(), UTF_8))
            .build();
    var response = Client.SHARED.sendAsync(post, info -> new BoundedBody(mostResponseBytes));
    try {
      // The request's own timeout would not cover a body that never ends.
      HttpResponse<Optional<byte[]>> received =
          response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      everReached = true;
      return received;
    } catch (TimeoutException e) {
      throw CallFailure.passing(
          "it gave no answer within its timeout of " + timeout.toMillis() + " ms");
    } catch (ExecutionException e) {
      throw broken(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      response.cancel(true);
    }
  }

  private CallFailure broken(Throwable cause) {
    if (cause instanceof ConnectException || cause instanceof SSLHandshakeException) {
      String reason =
          cause instanceof ConnectException
              ? "nothing answers at its url. Is the server running"
              : "the TLS handshake failed. Is its certificate trusted";
      // A server that has never answered is more likely a wrong URL than an outage.
      return (everReached ? CallFailure.passing(reason + "?") : CallFailure.doubtful(reason + "?"))
          .unbilled();
    }
    return CallFailure.passing("the connection broke (" + cause.getClass().getSimpleName() + ")");
  }

  private URI sameOrigin(URI from, HttpResponse<?> redirect) throws CallFailure {
    try {
      URI to =
          from.resolve(
              new URI(redirect.headers().firstValue("Location").orElse("missing:location")));
      if (uri.getScheme().equalsIgnoreCase(to.getScheme())
          && uri.getAuthority().equalsIgnoreCase(to.getAuthority())) {
        return to;
      }
    } catch (URISyntaxException e) {
      // refused below, like any other place
    }
    throw StatusFailures.redirected(redirect.statusCode());
  }

  private void setHeader(String name, String value) {
    try {
      request.setHeader(name, value);
    } catch (IllegalArgumentException quotesTheValue) {
      throw new IllegalArgumentException(
          "A header cannot be sent: its name is reserved, or it holds a line break or a special"
              + " character");
    }
  }

  private static URI checked(String url) {
    try {
      URI uri = new URI(url);
      if (String.valueOf(uri.getScheme()).matches("(?i)https?")
          && uri.getHost() != null
          && uri.getUserInfo() == null) {
        return uri;
      }
    } catch (URISyntaxException quotesTheUrl) {
      // refused below
    }
    throw new IllegalArgumentException(
        "url must look like https://host/path, with no spaces and no password; credentials go into"
            + " headers");
  }
}
