package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Whatever in a request may be a secret, in the forms in which a server might quote it. */
final class RequestSecrets {
  /** Shorter parts of a path or a body are words such as {@code completions} or {@code low}. */
  private static final int SHORTEST_KEY = 12;

  private RequestSecrets() {}

  static List<String> of(URI uri, Collection<String> headerValues) {
    Stream<String> inUrl =
        Stream.concat(
            Stream.of(Objects.toString(uri.getRawQuery(), "").split("&"))
                .map(pair -> pair.substring(pair.indexOf('=') + 1)),
            Stream.of(uri.getRawPath().split("/")).filter(part -> part.length() >= SHORTEST_KEY));
    return Stream.concat(
            inUrl.flatMap(part -> Stream.of(part, Proxy.decoded(part))),
            headerValues.stream().flatMap(RequestSecrets::inHeader))
        .toList();
  }

  /** The fixed texts of a body that are long, or stand under a name such as {@code api_key}. */
  static List<String> of(JsonNode body) {
    Stream<String> named =
        body.propertyStream()
            .filter(
                field ->
                    field.getValue().isTextual()
                        && field.getKey().matches("(?i).*(key|token|secret|pass|auth).*"))
            .map(field -> field.getValue().asText());
    Stream<String> own =
        Stream.of(body.asText())
            .filter(text -> text.length() >= SHORTEST_KEY && !text.contains(" "));
    return Stream.of(named, own, body.valueStream().flatMap(value -> of(value).stream()))
        .flatMap(texts -> texts)
        .toList();
  }

  private static Stream<String> inHeader(String value) {
    String credentials = value.replaceFirst("^\\w+ +", "");
    if (!value.matches("(?i)Basic .*")) {
      return Stream.of(credentials);
    }
    try {
      String login = new String(Base64.getDecoder().decode(credentials), UTF_8);
      return Stream.of(credentials, login.substring(login.indexOf(':') + 1));
    } catch (IllegalArgumentException notBase64) {
      return Stream.of(credentials);
    }
  }
}
