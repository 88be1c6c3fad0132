package dev.winnow.internal.remote;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/** Makes one HTTP exchange. It follows no redirect, and never sends a request twice. */
interface Wire {
  /** The timeout covers the whole exchange, also a response that never ends. */
  record Post(
      URI target, Map<String, String> headers, String body, Duration timeout, int mostBytes) {}

  /** The body is absent if it is too large. */
  record Received(int status, HttpHeaders headers, Optional<byte[]> body) {}

  /** A proxy would not connect to the server. */
  final class TunnelRefused extends IOException {
    private static final long serialVersionUID = 1L;

    final int status;

    TunnelRefused(int status) {
      this.status = status;
    }
  }

  Received exchange(Post post) throws IOException, TimeoutException, InterruptedException;
}
