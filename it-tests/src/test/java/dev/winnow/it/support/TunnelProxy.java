package dev.winnow.it.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A proxy on loopback. Whatever host is asked for, it connects to one stand-in. */
public final class TunnelProxy implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> heads = new CopyOnWriteArrayList<>();
  private final List<Socket> clients = new CopyOnWriteArrayList<>();
  private final StandIn server;
  private final String login;

  /** The login is {@code user:password}, or empty for none. */
  public TunnelProxy(StandIn server, String login) throws IOException {
    this.server = server;
    this.login = login;
    threads.execute(this::accept);
  }

  public String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  /** The first request on each connection, without its body. */
  public List<String> heads() {
    return List.copyOf(heads);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket client : clients) {
      client.close();
    }
    threads.shutdownNow();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        clients.add(client);
        threads.execute(() -> serve(client));
      }
    } catch (IOException closed) {
      // the test is over
    }
  }

  private void serve(Socket client) {
    try (Socket upstream = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      String head = head(client.getInputStream());
      heads.add(head);
      if (!login.isEmpty()
          && !head.contains(Base64.getEncoder().encodeToString(login.getBytes(ISO_8859_1)))) {
        refuse(client, "407 Who?\r\nProxy-Authenticate: Basic realm=x");
        return;
      }
      if (head.startsWith("CONNECT blocked")) {
        refuse(client, "403 No");
        return;
      }
      if (head.startsWith("CONNECT")) {
        write(client, "HTTP/1.1 200 OK\r\n\r\n");
      } else {
        write(upstream, head.replaceFirst("http://[^/]*", ""));
      }
      threads.execute(() -> pipe(upstream, client));
      pipe(client, upstream);
    } catch (IOException hungUp) {
      // the client reports it
    }
  }

  private static void pipe(Socket from, Socket to) {
    try {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
      to.shutdownOutput();
    } catch (IOException hungUp) {
      // one side has left
    }
  }

  private static void refuse(Socket client, String status) throws IOException {
    write(
        client,
        String.join(
            "\r\n", "HTTP/1.1 " + status, "Connection: close", "Content-Length: 0", "", ""));
  }

  private static void write(Socket to, String text) throws IOException {
    to.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int c = in.read();
      if (c < 0) {
        throw new EOFException();
      }
      head.append((char) c);
    }
    return head.toString();
  }
}
