package dev.winnow.internal.remote;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a function's server is reached.
 *
 * @param proxy a proxy's URL, or {@code none}; if null, the JVM's settings and the environment
 *     decide
 * @param caFile certificates to trust besides the JVM's
 */
public record Network(
    @Nullable String proxy, @Nullable Path caFile, Function<String, @Nullable String> environment) {
  boolean forbidsProxy() {
    return "none".equalsIgnoreCase(proxy);
  }

  /** Empty also where the JVM's own settings name a proxy, since its client applies those. */
  Optional<Proxy> proxyFor(Address target) {
    if (proxy == null) {
      return System.getProperty(target.isSecure() ? "https.proxyHost" : "http.proxyHost") != null
          ? Optional.empty()
          : Proxy.fromEnvironment(target, environment);
    }
    Optional<Proxy> declared = Proxy.parse(proxy);
    if (declared.isEmpty()) {
      throw new IllegalArgumentException(
          "proxy must be none, or look like http://host:port or http://user:password@host:port");
    }
    return declared.filter(unused -> !forbidsProxy());
  }
}
