package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.Redaction;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** A URL that takes JSON. No failure quotes the URL or a header: either may hold a secret. */
public final class Endpoint {
  private static final int MOST_REDIRECTS = 3;

  /** The body is JSON if the status is a success. Else it may be the plain text that came. */
  record Response(int status, HttpHeaders headers, JsonNode body) {
    boolean isSuccess() {
      return status / 100 == 2;
    }
  }

  private final URI uri;
  private final Address address;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> secrets;
  private final Duration timeout;
  private final int mostResponseBytes;
  private final boolean isProxied;
  private final Wire wire;
  private volatile boolean everReached;

  /**
   * Throws {@link IllegalArgumentException} for a URL, a header or a network that cannot be used.
   */
  public Endpoint(
      String url,
      Map<String, String> declaredHeaders,
      Network network,
      Duration timeout,
      int mostResponseBytes) {
    uri = Address.parse(url).orElseThrow(Endpoint::badUrl);
    address =
        Address.of(uri)
            .filter(unused -> !uri.getRawAuthority().contains("@"))
            .orElseThrow(Endpoint::badUrl);
    this.timeout = timeout.isZero() ? Duration.ofDays(1) : timeout;
    this.mostResponseBytes = mostResponseBytes;
    headers.put("Content-Type", "application/json");
    headers.put("Accept", "application/json");
    declaredHeaders.forEach(this::setHeader);
    secrets = new ArrayList<>(RequestSecrets.of(uri, declaredHeaders.values()));
    Proxy proxy = network.proxyFor(address).orElse(null);
    isProxied = proxy != null;
    if (proxy != null) {
      secrets.addAll(proxy.secrets());
      // Inside a tunnel, the server would see it.
      proxy
          .authorization()
          .filter(unused -> !address.isSecure())
          .ifPresent(value -> headers.put("Proxy-Authorization", value));
    }
    SSLContext tls = network.caFile() == null ? null : Trust.including(network.caFile());
    boolean tunnelsWithPassword =
        proxy != null && address.isSecure() && proxy.authorization().isPresent();
    wire =
        uri.getHost() == null || tunnelsWithPassword
            ? new SocketWire(address, proxy, tls)
            : PooledWire.of(proxy, network.forbidsProxy(), tls);
  }

  /** Posts a tree. Redirects are followed here, so that headers and rows go to no other host. */
  Response post(JsonNode body) throws CallFailure, InterruptedException {
    URI target = uri;
    for (int redirects = 0; ; redirects++) {
      Wire.Received received = exchange(target, body);
      int status = received.status();
      if (status / 100 != 3) {
        return response(received);
      }
      URI to =
          Address.parse(received.headers().firstValue("Location").orElse("no:location"))
              .map(target::resolve)
              .orElse(null);
      if ((status != 307 && status != 308)
          || redirects == MOST_REDIRECTS
          || to == null
          || !isSameOrigin(to)) {
        throw CallFailure.permanent(
                "the server redirects (status "
                    + status
                    + "), and Winnow sends headers and rows only where it was told to. Put the"
                    + " final address in url")
            .unbilled();
      }
      target = to;
    }
  }

  /** For what the server says of a request, whose body holds these tuples and further secrets. */
  Redaction redaction(List<List<@Nullable Object>> tuples, List<String> secretsInBody) {
    List<String> all = new ArrayList<>(secrets);
    all.addAll(secretsInBody);
    return new Redaction(all, tuples);
  }

  private Response response(Wire.Received received) throws CallFailure {
    String its = "its response (status " + received.status() + ") is ";
    byte[] bytes =
        received
            .body()
            .orElseThrow(
                () ->
                    CallFailure.permanent(
                        its + "larger than maxResponseBytes, " + mostResponseBytes));
    JsonNode json = Json.parse(bytes);
    if (json.isMissingNode() && received.status() / 100 == 2) {
      throw CallFailure.doubtful(its + (bytes.length == 0 ? "empty" : "not JSON"));
    }
    return new Response(
        received.status(),
        received.headers(),
        json.isMissingNode() ? Json.NODES.textNode(new String(bytes, UTF_8)) : json);
  }

  private Wire.Received exchange(URI target, JsonNode body)
      throws CallFailure, InterruptedException {
    try {
      Wire.Received received =
          wire.exchange(
              new Wire.Post(target, headers, body.toString(), timeout, mostResponseBytes));
      if (received.status() == 407) {
        throw new Wire.TunnelRefused(407);
      }
      everReached = true;
      return received;
    } catch (TimeoutException e) {
      throw CallFailure.passing(
          "it gave no answer within its timeout of " + timeout.toMillis() + " ms");
    } catch (Wire.TunnelRefused e) {
      throw refusedByProxy(e.status);
    } catch (ConnectException e) {
      throw unreached(
          isProxied
              ? "nothing answers at its proxy. Check proxy, or HTTPS_PROXY and HTTP_PROXY"
              : "nothing answers at its url. Is the server running?");
    } catch (SSLHandshakeException e) {
      throw unreached(
          "the TLS handshake failed. Is its certificate trusted, and made for this host? A private"
              + " CA goes into caFile");
    } catch (IOException e) {
      throw CallFailure.passing("the connection broke (" + e.getClass().getSimpleName() + ")");
    }
  }

  private CallFailure refusedByProxy(int status) {
    if (status == 407) {
      return CallFailure.permanent(
              "the proxy wants a valid user and password (status 407). Give them as in proxy:"
                  + " http://user:password@host:port, or likewise in HTTPS_PROXY")
          .unbilled();
    }
    String reason = "the proxy would not connect to its url (status " + status + ")";
    return status < 500 ? CallFailure.permanent(reason).unbilled() : unreached(reason);
  }

  /** A server that has never answered is more likely a wrong URL than an outage. */
  private CallFailure unreached(String reason) {
    return (everReached ? CallFailure.passing(reason) : CallFailure.doubtful(reason)).unbilled();
  }

  private boolean isSameOrigin(URI other) {
    return Address.of(other).filter(address::equals).isPresent()
        && !other.getRawAuthority().contains("@");
  }

  private void setHeader(String name, String value) {
    try {
      HttpRequest.newBuilder().setHeader(name, value);
    } catch (IllegalArgumentException quotesTheValue) {
      throw new IllegalArgumentException(
          "A header cannot be sent: its name is reserved, or it holds a line break or a special"
              + " character");
    }
    headers.put(name, value);
  }

  private static IllegalArgumentException badUrl() {
    return new IllegalArgumentException(
        "url must look like https://host/path, with no spaces and no password; credentials go into"
            + " headers");
  }
}
