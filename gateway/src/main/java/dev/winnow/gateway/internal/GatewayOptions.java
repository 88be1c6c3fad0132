package dev.winnow.gateway.internal;

import dev.winnow.gateway.internal.net.TlsTrial;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * How a gateway is started.
 *
 * @param settings Winnow's, by full name
 * @param allowsPlaintext whether clients on other machines may do without TLS
 * @param folder where the day's spending is kept, unless the YAML file says otherwise
 * @param isLocal whether an address is of this machine alone
 */
public record GatewayOptions(
    String url,
    InetSocketAddress listen,
    Map<String, String> settings,
    Optional<Identity> tls,
    boolean allowsPlaintext,
    Path folder,
    Predicate<InetAddress> isLocal) {
  /** The gateway's certificate and its private key, in PEM files. */
  public record Identity(Path certificate, Path key) {
    SslContext load() throws IOException {
      for (Path file : List.of(certificate, key)) {
        Files.size(file);
      }
      try {
        SslContext context =
            SslContextBuilder.forServer(certificate.toFile(), key.toFile()).build();
        if (!TlsTrial.succeeds(context)) {
          throw new IOException(
              "%s is not the key of the certificate in %s.".formatted(key, certificate));
        }
        return context;
      } catch (IllegalArgumentException e) {
        throw new IOException(
            "%s must hold a certificate, and %s its key with no passphrase, both in PEM form. The key starts with BEGIN PRIVATE KEY; openssl pkey -in OLD -out NEW converts another."
                .formatted(certificate, key),
            e);
      }
    }
  }
}
