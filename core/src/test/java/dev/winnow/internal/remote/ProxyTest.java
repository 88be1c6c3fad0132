package dev.winnow.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which proxy is chosen. Nothing here connects. */
class ProxyTest {
  private static String chosen(String declared, String url, String exempt) {
    Map<String, String> environment =
        Map.of(
            "HTTPS_PROXY",
            "http://secure.test:1/",
            "http_proxy",
            "plain.test:2",
            "no_proxy",
            exempt);
    return new Network(declared, null, environment::get)
        .proxyFor(Address.of(URI.create(url)).orElseThrow())
        .map(proxy -> proxy.address().hostAndPort())
        .orElse("direct");
  }

  @ParameterizedTest
  @CsvSource({
    "https://api.example.test, '', secure.test:1",
    "http://api.example.test, '', plain.test:2",
    "http://localhost:11434, '', direct",
    "http://127.0.0.2, '', direct",
    "http://[::1]:8, '', direct",
    "https://api.example.test, *, direct",
    "https://api.example.test, 'a.test, .Example.test', direct",
    "https://example.test, *.example.test, direct",
    "https://badexample.test, example.test, secure.test:1",
    "https://example.test, example.test:443, direct",
    "https://example.test, example.test:8443, secure.test:1",
    "http://192.0.2.7, 192.0.2.0/29, direct",
    "http://192.0.2.8, 192.0.2.0/29, plain.test:2"
  })
  void environmentDecides(String url, String exempt, String proxy) {
    assertThat(chosen(null, url, exempt)).isEqualTo(proxy);
  }

  @Test
  void declarationComesBeforeTheEnvironment() {
    assertThat(chosen("u:p@w@own.test:3", "http://localhost", "*")).isEqualTo("own.test:3");
    assertThat(chosen("none", "https://example.test", "")).isEqualTo("direct");
  }
}
