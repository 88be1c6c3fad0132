package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * A connection for each request, for the two things that the JDK's client will not do: reach a host
 * with an underscore, and give a proxy a password for a tunnel without a setting for the whole JVM.
 */
final class SocketWire implements Wire {
  private static final Integer DNS_NAME = 2;

  private final Address server;
  private final @Nullable Proxy proxy;
  private final @Nullable SSLContext tls;

  SocketWire(Address server, @Nullable Proxy proxy, @Nullable SSLContext tls) {
    this.server = server;
    this.proxy = proxy;
    this.tls = tls;
  }

  @Override
  public Received exchange(Post post) throws IOException, TimeoutException {
    CompletableFuture<Boolean> deadline = new CompletableFuture<>();
    try (Socket socket = new Socket(java.net.Proxy.NO_PROXY)) {
      // Closing is the one way to end a write that blocks.
      var unused =
          deadline
              .orTimeout(post.timeout().toMillis(), TimeUnit.MILLISECONDS)
              .exceptionally(late -> close(socket));
      connect(socket);
      return send(server.isSecure() ? secure(socket) : socket, post);
    } catch (IOException e) {
      if (deadline.isCompletedExceptionally()) {
        throw new TimeoutException();
      }
      throw e;
    } finally {
      deadline.complete(true);
    }
  }

  private void connect(Socket socket) throws IOException {
    Address first = proxy == null ? server : proxy.address();
    try {
      socket.connect(new InetSocketAddress(first.bareHost(), first.port()));
    } catch (IOException e) {
      throw (ConnectException) new ConnectException().initCause(e);
    }
    socket.setTcpNoDelay(true);
    if (proxy != null && server.isSecure()) {
      Map<String, String> headers = new LinkedHashMap<>(Map.of("Host", server.hostAndPort()));
      proxy.authorization().ifPresent(value -> headers.put("Proxy-Authorization", value));
      write(socket, "CONNECT " + server.hostAndPort(), headers, new byte[0]);
      int status = new ResponseReader(socket.getInputStream()).head().status();
      if (status / 100 != 2) {
        throw new TunnelRefused(status);
      }
    }
  }

  private Socket secure(Socket plain) throws IOException {
    SSLSocketFactory factory =
        tls == null ? (SSLSocketFactory) SSLSocketFactory.getDefault() : tls.getSocketFactory();
    SSLSocket socket =
        (SSLSocket) factory.createSocket(plain, server.bareHost(), server.port(), true);
    boolean jdkChecksName = !server.host().contains("_");
    if (jdkChecksName) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
    }
    socket.startHandshake();
    if (!jdkChecksName
        && !namesServer((X509Certificate) socket.getSession().getPeerCertificates()[0])) {
      throw new SSLHandshakeException("The certificate is for another host");
    }
    return socket;
  }

  /** By the whole name, or by a wildcard for its first label. */
  private boolean namesServer(X509Certificate certificate) throws IOException {
    String wildcard = server.host().replaceFirst("^[^.]+(?=\\.[^.]+\\.[^.])", "*");
    try {
      Collection<List<?>> names = certificate.getSubjectAlternativeNames();
      return names != null
          && names.stream()
              .filter(name -> DNS_NAME.equals(name.get(0)))
              .map(name -> String.valueOf(name.get(1)))
              .anyMatch(
                  name -> name.equalsIgnoreCase(server.host()) || name.equalsIgnoreCase(wildcard));
    } catch (CertificateParsingException e) {
      throw new IOException(e);
    }
  }

  private Received send(Socket socket, Post post) throws IOException {
    URI target = URI.create(post.target().toASCIIString());
    String path =
        (target.getRawPath().isEmpty() ? "/" : target.getRawPath())
            + (target.getRawQuery() == null ? "" : "?" + target.getRawQuery());
    String origin = proxy == null || server.isSecure() ? "" : "http://" + target.getRawAuthority();
    Map<String, String> headers = new LinkedHashMap<>(Map.of("Host", target.getRawAuthority()));
    headers.putAll(post.headers());
    if (!post.headers().containsKey("User-Agent")) {
      headers.put("User-Agent", "Winnow");
    }
    byte[] body = post.body().getBytes(UTF_8);
    headers.put("Content-Length", Integer.toString(body.length));
    headers.put("Connection", "close");
    write(socket, "POST " + origin + path, headers, body);
    return new ResponseReader(socket.getInputStream()).response(post.mostBytes());
  }

  private static void write(Socket socket, String request, Map<String, String> headers, byte[] body)
      throws IOException {
    StringBuilder head = new StringBuilder(request).append(" HTTP/1.1\r\n");
    headers.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    OutputStream out = new BufferedOutputStream(socket.getOutputStream());
    out.write(head.append("\r\n").toString().getBytes(ISO_8859_1));
    out.write(body);
    out.flush();
  }

  private static boolean close(Socket socket) {
    try {
      socket.close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
