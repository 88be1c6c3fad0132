package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.gateway.internal.Gateway;
import dev.winnow.gateway.internal.GatewayOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description =
        "Speak PostgreSQL's protocol in front of a server, for tools that load no JDBC driver.",
    footer = {
      "",
      "Example:",
      "  winnow serve --url jdbc:postgresql://localhost/shop",
      "  psql -h 127.0.0.1 -p 6543 shop"
    })
final class ServeCommand implements Callable<Integer> {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:([\\w.-]+|\\[[\\w:.%]+]):)?(\\d{1,5})");
  private static final int HIGHEST_PORT = 65_535;

  @Spec private @Nullable CommandSpec command;

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:WINNOW_URL}",
      description = "The PostgreSQL server, with no user or password; or $WINNOW_URL.")
  private @Nullable String url;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where clients connect. Default: 127.0.0.1:6543.")
  private String listen = "127.0.0.1:6543";

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "The gateway's certificate, in PEM form.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM form.")
  private @Nullable Path key;

  @Option(
      names = "--allow-plaintext",
      description = "Let clients on other machines connect without TLS.")
  private boolean allowsPlaintext;

  @Mixin private EngineOptions engine = new EngineOptions();

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    if (url == null) {
      throw new Mistake("Name the server, as in --url jdbc:postgresql://localhost/shop.");
    }
    if ((certificate == null) != (key == null)) {
      throw new Mistake("--tls-cert and --tls-key go together.");
    }
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    engine.chooseStore();
    Gateway gateway =
        Gateway.start(
            new GatewayOptions(
                url,
                address(),
                engine.settings(),
                certificate == null || key == null
                    ? Optional.empty()
                    : Optional.of(new GatewayOptions.Identity(certificate, key)),
                allowsPlaintext,
                EngineOptions.home(),
                InetAddress::isLoopbackAddress),
            err::println);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(gateway, err)));
    err.println(
        "Listening on "
            + gateway.address().getHostString()
            + ":"
            + gateway.address().getPort()
            + (certificate == null ? "" : " with TLS")
            + ". Stop with Ctrl-C.");
    new CountDownLatch(1).await(); // until a signal runs the hook
    return 0;
  }

  private InetSocketAddress address() throws IOException {
    Matcher parts = ADDRESS.matcher(listen);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
      throw new Mistake(
          "--listen takes an address and a port, such as 127.0.0.1:6543 or 0.0.0.0:6543.");
    }
    return new InetSocketAddress(
        InetAddress.getByName(parts.group(1) == null ? "127.0.0.1" : parts.group(1)),
        Integer.parseInt(parts.group(2)));
  }

  private static void stop(Gateway gateway, PrintWriter err) {
    err.println("Stopping, once the calls in flight have saved their answers.");
    try {
      gateway.close();
    } catch (IOException e) {
      err.println("winnow: " + e.getMessage());
    }
  }
}
