package dev.winnow.gateway.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the server is, and how it must prove that.
 *
 * @param database for clients that name none
 * @param tls empty for an unencrypted connection
 */
public record ServerUrl(
    String host, int port, Optional<String> database, Optional<SslContext> tls) {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(?:jdbc:(?:winnow:)?)?postgres(?:ql)?://([\\w.-]+|\\[[\\w:.%]+])(?::(\\d{1,5}))?(?:/([^?]*))?(?:\\?(.*))?");
  private static final int USUAL_PORT = 5432;
  private static final int HIGHEST_PORT = 65_535;
  private static final String NO_LOGIN =
      "The gateway has no login of its own: each client logs in as itself. Take the user and the"
          + " password out of the URL.";

  /** No message repeats the URL, which may hold a password. */
  public static ServerUrl parse(String url) throws IOException {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()
        || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > HIGHEST_PORT)) {
      throw new IOException(
          url.contains("@")
              ? NO_LOGIN
              : "The gateway needs the URL of one PostgreSQL server, such as"
                  + " jdbc:postgresql://localhost:5432/shop.");
    }
    Map<String, String> options = new HashMap<>();
    for (String option : Objects.toString(parts.group(4), "").split("&", -1)) {
      String name = option.replaceFirst("=.*", "");
      if (name.matches("user|password|sslcert|sslkey|sslpassword")) {
        throw new IOException(NO_LOGIN);
      }
      if (!option.isEmpty() && !option.matches("(sslmode|sslrootcert)=.*")) {
        throw new IOException(
            "The gateway's URL takes sslmode and sslrootcert alone. Clients send their own options,"
                + " and Winnow's go after --set.");
      }
      options.put(name, decoded(option.replaceFirst("[^=]*=", "")));
    }
    String host = parts.group(1).replaceAll("[\\[\\]]", "");
    return new ServerUrl(
        host,
        parts.group(2) == null ? USUAL_PORT : Integer.parseInt(parts.group(2)),
        Optional.of(decoded(Objects.toString(parts.group(3), ""))).filter(name -> !name.isEmpty()),
        tlsOf(host, options));
  }

  public String hostAndPort() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  private static Optional<SslContext> tlsOf(String host, Map<String, String> options)
      throws IOException {
    String authority = options.get("sslrootcert");
    boolean isLocal = host.matches("(?i)localhost|127(\\.\\d+){3}|::1");
    String mode =
        options.getOrDefault("sslmode", isLocal && authority == null ? "disable" : "verify-full");
    if (mode.equals("disable")) {
      return Optional.empty();
    }
    if (!mode.matches("verify-full|verify-ca|require")) {
      throw new IOException(
          "sslmode must be verify-full, verify-ca or disable: the gateway never encrypts without"
              + " verifying the server.");
    }
    SslContextBuilder context =
        SslContextBuilder.forClient()
            .endpointIdentificationAlgorithm(mode.equals("verify-ca") ? null : "HTTPS");
    try {
      return Optional.of(
          (authority == null ? context : context.trustManager(new File(authority))).build());
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "sslrootcert must be a file of certificates in PEM form, but "
              + authority
              + " is missing or is none.",
          e);
    }
  }

  private static String decoded(String text) {
    return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }
}
