package dev.winnow.gateway.internal.net;

import dev.winnow.gateway.internal.wire.Opening;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Opens connections to the server. */
@SuppressWarnings("FutureReturnValueIgnored") // each outcome goes to the future that is returned
public final class Dialer {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final ServerUrl url;
  private final Executor mayWait;

  /** The executor looks up the server's name, which would hold up an event loop. */
  public Dialer(ServerUrl url, Executor mayWait) {
    this.url = url;
    this.mayWait = mayWait;
  }

  public ServerUrl url() {
    return url;
  }

  /**
   * Completes on that loop, when the socket is ready for its first packet. The receiver must set a
   * listener.
   */
  public CompletableFuture<Peer> connect(EventLoop loop) {
    return CompletableFuture.supplyAsync(
            () -> new InetSocketAddress(url.host(), url.port()), mayWait)
        .thenComposeAsync(
            address ->
                address.isUnresolved()
                    ? CompletableFuture.failedFuture(new IOException("there is no such host"))
                    : Sockets.connect(loop, address, TIMEOUT).thenCompose(this::secure),
            loop);
  }

  /** Completes when the server has acted on the request, or cannot be reached. */
  public CompletableFuture<Boolean> cancel(EventLoop loop, byte[] key) {
    return connect(loop)
        .thenCompose(
            server -> {
              Step closing = new Step(server, "the server has taken the request");
              server.write(Opening.packet(Opening.CANCEL, key));
              server.flush();
              return closing.outcome;
            })
        .handle((server, ending) -> true);
  }

  /** The innermost cause of a failure to connect, in words. */
  public static String reasonOf(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof java.security.cert.CertificateException) {
        return "its certificate is not trusted ("
            + cause.getMessage()
            + "). Name its authority in the URL, with sslrootcert=FILE, and use the host name that"
            + " it is made out to";
      }
    }
    return failure.getCause() == null
        ? String.valueOf(failure.getMessage()).replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "")
        : reasonOf(failure.getCause());
  }

  private CompletableFuture<Peer> secure(Peer server) {
    if (url.tls().isEmpty()) {
      return CompletableFuture.completedFuture(server);
    }
    Step handshake =
        new Step(server, "it closed the connection") {
          @Override
          public void onData() {
            if (server.unread().readByte() != 'S') {
              onFailure(
                  new IOException(
                      "it offers no TLS. If the network is safe, add sslmode=disable to the URL"));
              return;
            }
            SslHandler tls =
                url.tls()
                    .orElseThrow()
                    .newHandler(ByteBufAllocator.DEFAULT, url.host(), url.port());
            server.startTls(tls);
            tls.handshakeFuture()
                .addListener(
                    ended -> {
                      if (ended.isSuccess()) {
                        outcome.complete(server);
                      } else {
                        onFailure(ended.cause());
                      }
                    });
          }
        };
    server.write(Opening.packet(Opening.TLS, new byte[0]));
    server.flush();
    return handshake.outcome;
  }

  /** Waits for the server, but not for long. */
  private static class Step implements Peer.Listener {
    final CompletableFuture<Peer> outcome = new CompletableFuture<>();
    private final Peer server;
    private final String ifClosed;

    Step(Peer server, String ifClosed) {
      this.server = server;
      this.ifClosed = ifClosed;
      server.setListener(this);
      Future<?> patience =
          server
              .loop()
              .schedule(
                  () -> onFailure(new IOException("it does not answer")),
                  TIMEOUT.toMillis(),
                  TimeUnit.MILLISECONDS);
      outcome.whenComplete((peer, failure) -> patience.cancel(false));
    }

    @Override
    public void onData() {
      server.close();
    }

    @Override
    public final void onFailure(Throwable cause) {
      outcome.completeExceptionally(cause);
      server.close();
    }

    @Override
    public final void onClosed() {
      outcome.completeExceptionally(new IOException(ifClosed));
    }
  }
}
