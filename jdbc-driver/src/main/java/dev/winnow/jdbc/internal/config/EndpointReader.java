package dev.winnow.jdbc.internal.config;

import dev.winnow.FunctionOptions;
import dev.winnow.internal.remote.Endpoint;
import dev.winnow.internal.remote.Network;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the keys that say how a server is reached. */
final class EndpointReader {
  static final String KEYS = "url headers proxy caFile maxResponseBytes";

  private EndpointReader() {}

  /** An {@code apiKey}, where the kind allows one, goes as a bearer's token. */
  static Endpoint read(Section section, String url, FunctionOptions options, int responseBytes) {
    Map<String, String> headers = new LinkedHashMap<>();
    section.text("apiKey").ifPresent(key -> headers.put("Authorization", "Bearer " + key));
    section
        .section("headers")
        .ifPresent(
            all -> all.keys().forEach(header -> headers.put(header, all.text(header).orElse(""))));
    return new Endpoint(
        url,
        headers,
        new Network(
            section.text("proxy").filter(text -> !text.isEmpty()).orElse(null),
            section
                .text("caFile")
                .filter(text -> !text.isEmpty())
                .map(section.path().toAbsolutePath()::resolveSibling)
                .orElse(null),
            section.environment()),
        options.timeout(),
        section.count("maxResponseBytes", 1).orElse(responseBytes));
  }
}
