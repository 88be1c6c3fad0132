package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.Log;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An HTTP proxy. Not a record, whose text would show the password. */
final class Proxy {
  private static final String IPV4 = "\\d{1,3}(\\.\\d{1,3}){3}";

  private final Address address;
  private final String credentials;

  private Proxy(Address address, String credentials) {
    this.address = address;
    this.credentials = credentials;
  }

  /** From {@code [http://][user:password@]host:port}, or empty if the text is not like that. */
  static Optional<Proxy> parse(String text) {
    String rest = text.replaceFirst("(?i)^http://", "");
    int at = rest.lastIndexOf('@');
    String written = rest.substring(0, Math.max(0, at));
    String credentials =
        decoded(written.isEmpty() || written.contains(":") ? written : written + ":");
    return Address.parse("http://" + rest.substring(at + 1))
        .filter(uri -> !rest.contains("://"))
        .flatMap(Address::of)
        .map(address -> new Proxy(address, credentials));
  }

  /** The proxy that the usual variables name for a target. Loopback never gets one. */
  static Optional<Proxy> fromEnvironment(
      Address target, Function<String, @Nullable String> environment) {
    String name = target.isSecure() ? "HTTPS_PROXY" : "HTTP_PROXY";
    String value = variable(name, environment);
    if (value.isEmpty()
        || target.isLoopback()
        || Stream.of(variable("NO_PROXY", environment).split("[,\\s]+"))
            .anyMatch(entry -> exempts(entry, target))) {
      return Optional.empty();
    }
    Optional<Proxy> proxy = parse(value);
    if (proxy.isEmpty()) {
      Log.WINNOW.log(
          System.Logger.Level.WARNING,
          "{0} is not used, since it does not look like http://host:port.",
          name);
    }
    return proxy;
  }

  Address address() {
    return address;
  }

  /** The value of {@code Proxy-Authorization}. */
  Optional<String> authorization() {
    return credentials.isEmpty() ? Optional.empty() : Optional.of("Basic " + encodedCredentials());
  }

  List<String> secrets() {
    return List.of(encodedCredentials(), credentials.substring(credentials.indexOf(':') + 1));
  }

  private String encodedCredentials() {
    return Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }

  /**
   * Undoes percent escapes. A plus is itself, and so is all of a text with a stray percent sign.
   */
  static String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }

  /** Lower case comes first, as in curl. */
  private static String variable(String name, Function<String, @Nullable String> environment) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name)
        .map(spelling -> Objects.requireNonNullElse(environment.apply(spelling), "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static boolean exempts(String entry, Address target) {
    if (entry.matches(IPV4 + "/([12]?\\d|3[0-2])")) {
      String[] range = entry.split("/", -1);
      int freeBits = 32 - Integer.parseInt(range[1]);
      return target.host().matches(IPV4)
          && bits(target.host()) >> freeBits == bits(range[0]) >> freeBits;
    }
    String domain = entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", "");
    return entry.equals("*")
        || (!domain.isEmpty()
            && Stream.of(target.host(), target.bareHost(), target.hostAndPort())
                .anyMatch(name -> name.equals(domain) || name.endsWith("." + domain)));
  }

  private static long bits(String ipv4) {
    return Arrays.stream(ipv4.split("\\."))
        .mapToLong(Long::parseLong)
        .reduce(0, (high, low) -> high << 8 | low);
  }
}
