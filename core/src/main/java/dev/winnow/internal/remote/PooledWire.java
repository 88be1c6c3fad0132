package dev.winnow.internal.remote;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The JDK's HTTP client, which keeps its connections open. */
final class PooledWire implements Wire {
  /** The client has no type for this failure. */
  private static final Pattern TUNNEL_FAILED = Pattern.compile("Tunnel failed, got: (\\d{3})");

  private static final PooledWire USUAL = new PooledWire(null, null);

  private final @Nullable ProxySelector proxies;
  private final @Nullable SSLContext tls;
  private @Nullable HttpClient client;

  private PooledWire(@Nullable ProxySelector proxies, @Nullable SSLContext tls) {
    this.proxies = proxies;
    this.tls = tls;
  }

  static PooledWire of(@Nullable Proxy proxy, boolean forbidsProxy, @Nullable SSLContext tls) {
    if (proxy != null) {
      Address at = proxy.address();
      return new PooledWire(
          ProxySelector.of(InetSocketAddress.createUnresolved(at.bareHost(), at.port())), tls);
    }
    if (forbidsProxy) {
      return new PooledWire(HttpClient.Builder.NO_PROXY, tls);
    }
    return tls == null ? USUAL : new PooledWire(null, tls);
  }

  @Override
  public Received exchange(Post post) throws IOException, TimeoutException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(post.target())
            .POST(HttpRequest.BodyPublishers.ofString(post.body()));
    post.headers().forEach(request::setHeader);
    var response = client().sendAsync(request.build(), info -> new BoundedBody(post.mostBytes()));
    try {
      HttpResponse<Optional<byte[]>> received =
          response.get(post.timeout().toMillis(), TimeUnit.MILLISECONDS);
      // A tunnel's 407 comes as a response with no body at all.
      Optional<byte[]> body = Objects.requireNonNullElse(received.body(), Optional.of(new byte[0]));
      return new Received(received.statusCode(), received.headers(), body);
    } catch (ExecutionException e) {
      Matcher tunnel = TUNNEL_FAILED.matcher(String.valueOf(e.getMessage()));
      if (tunnel.find()) {
        throw new TunnelRefused(Integer.parseInt(tunnel.group(1)));
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } finally {
      response.cancel(true);
    }
  }

  /** Made at the first call, since it starts a thread. */
  private synchronized HttpClient client() {
    if (client == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER);
      Optional.ofNullable(proxies).ifPresent(builder::proxy);
      Optional.ofNullable(tls).ifPresent(builder::sslContext);
      client = builder.build();
    }
    return client;
  }
}
