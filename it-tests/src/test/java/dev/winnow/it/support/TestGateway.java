package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.gateway.internal.Gateway;
import dev.winnow.gateway.internal.GatewayOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A gateway in this process, on a free port. */
public final class TestGateway implements AutoCloseable {
  private static final Pattern PLACE = Pattern.compile("//([^/?]*)");

  private final Queue<String> log = new ConcurrentLinkedQueue<>();
  private final Gateway gateway;

  public TestGateway(GatewayOptions options) throws IOException, SQLException {
    gateway = Gateway.start(options, log::add);
  }

  /** In front of the server of this URL, whose options are left to the clients. */
  public static TestGateway before(String url, Path folder, String yaml, String... settings)
      throws IOException, SQLException {
    return new TestGateway(
        options(
            url.replaceFirst("\\?.*", ""),
            folder,
            yaml,
            Optional.empty(),
            address -> true,
            settings));
  }

  /** Every statement has the seed that those of {@link TestDatabase} have. */
  public static GatewayOptions options(
      String url,
      Path folder,
      String yaml,
      Optional<GatewayOptions.Identity> tls,
      Predicate<InetAddress> isLocal,
      String... settings)
      throws IOException {
    Map<String, String> all =
        new HashMap<>(
            Map.of(
                "winnow.seed",
                "1",
                "winnow.config",
                Files.writeString(Files.createTempFile(folder, "winnow", ".yaml"), yaml)
                    .toString()));
    Stream.of(settings)
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> all.put("winnow." + pair[0], pair[1]));
    return new GatewayOptions(
        url,
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
        all,
        tls,
        false,
        folder,
        isLocal);
  }

  public int port() {
    return gateway.address().getPort();
  }

  /** A URL of the server's, with this gateway in its place. */
  public String inPlaceOf(String url) {
    return atPort(url, port());
  }

  public static String atPort(String url, int port) {
    return PLACE.matcher(url).replaceFirst("//127.0.0.1:" + port);
  }

  public Connection connect(String serversUrl) throws SQLException {
    return DriverManager.getConnection(inPlaceOf(serversUrl));
  }

  public List<String> log() {
    return List.copyOf(log);
  }

  @Override
  public void close() throws IOException {
    gateway.close();
    assertThat(log).as("the gateway's log").noneMatch(line -> line.contains(" fault "));
  }
}
