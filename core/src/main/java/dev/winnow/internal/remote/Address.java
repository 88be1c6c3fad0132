package dev.winnow.internal.remote;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a URL points. {@link URI} finds no host in a name with an underscore, as containers have.
 *
 * @param host in lower case; an IPv6 address keeps its brackets
 */
record Address(boolean isSecure, String host, int port) {
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:.*@)?([\\w.-]+|\\[[\\w:.%]+])(?::(\\d{1,5})?)?");
  private static final int HIGHEST_PORT = 65_535;

  /** Empty unless this is an HTTP or HTTPS URL with a host. */
  static Optional<Address> of(URI uri) {
    Matcher parts = AUTHORITY.matcher(String.valueOf(uri.getRawAuthority()));
    if (!String.valueOf(uri.getScheme()).matches("(?i)https?")
        || uri.getRawAuthority() == null
        || !parts.matches()) {
      return Optional.empty();
    }
    boolean isSecure = uri.getScheme().equalsIgnoreCase("https");
    int port = parts.group(2) == null ? (isSecure ? 443 : 80) : Integer.parseInt(parts.group(2));
    return Optional.of(new Address(isSecure, parts.group(1).toLowerCase(Locale.ROOT), port))
        .filter(address -> port <= HIGHEST_PORT);
  }

  /** Empty where the parser would throw, since its message quotes the URL. */
  static Optional<URI> parse(String url) {
    try {
      return Optional.of(new URI(url));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  String bareHost() {
    return host.replaceAll("[\\[\\]]", "");
  }

  String hostAndPort() {
    return host + ":" + port;
  }

  /** By its name alone, with no look-up. */
  boolean isLoopback() {
    return host.matches("(.*\\.)?localhost\\.?|127(\\.\\d+){3}|0\\.0\\.0\\.0|\\[[0:]*:0*1]");
  }
}
