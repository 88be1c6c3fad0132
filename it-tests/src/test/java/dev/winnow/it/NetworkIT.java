package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.TunnelProxy;
import dev.winnow.it.support.WithService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proxies, a private CA and odd host names. A name is known only to the proxy or a hosts file. */
class NetworkIT extends WithService {
  private static final String LOGIN = "ann:p@ss+word";
  private static final String LOGIN_IN_URL = "ann:p%40ss+word@";

  @TempDir static Path keys;
  private static SSLContext tls;
  private static Path caFile;

  @AutoClose private final StandIn secure = new StandIn(tls);

  @BeforeAll
  static void makeCertificate() throws Exception {
    Path store = keys.resolve("server.p12");
    ProcessBuilder keytool =
        new ProcessBuilder(
            Path.of(Processes.JAVA).resolveSibling("keytool").toString(),
            "-keystore",
            store.toString());
    keytool
        .command()
        .addAll(
            List.of(
                "-genkeypair -alias a -keyalg EC -storepass password -dname CN=test -ext san=dns:localhost,dns:*.winnow.test -J-XX:TieredStopAtLevel=1"
                    .split(" ")));
    assertThat(Processes.run(keytool, "").code()).isZero();
    KeyStore own = KeyStore.getInstance(store.toFile(), "password".toCharArray());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(own, "password".toCharArray());
    tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    caFile =
        Files.writeString(
            keys.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder().encodeToString(own.getCertificate("a").getEncoded())
                + "\n-----END CERTIFICATE-----\n");
  }

  private static String through(String proxy, String url) {
    return "kind: http, url: '%s', proxy: 'http://%s', caFile: '%s'".formatted(url, proxy, caFile);
  }

  @Test
  void privateCaIsTrustedOnlyIfDeclared() throws Exception {
    String keys = "kind: http, url: '" + secure.url() + "'";

    assertThat(Queries.failure(declare(keys), upTo(1)).getMessage()).contains("caFile");
    assertThat(secure.count()).isZero();
    assertThat(
            Queries.rows(declare(keys + ", caFile: '" + folder.relativize(caFile) + "'"), upTo(1)))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "false, api, false", "false, api, true", "false, my_api, true",
    "true, api, false", "true, api, true", "true, my_api, false"
  })
  void requestGoesThroughTheProxy(boolean isSecure, String name, boolean hasLogin)
      throws Exception {
    StandIn target = isSecure ? secure : server;
    String host = name + ".winnow.test";
    target.answer(request -> Reply.result(request.argument() == 2));
    try (TunnelProxy proxy = new TunnelProxy(target, hasLogin ? LOGIN : "")) {
      String keys = through((hasLogin ? LOGIN_IN_URL : "") + proxy.address(), target.url(host));

      assertThat(Queries.rows(declare(keys), upTo(3))).containsExactly("2");
      assertThat(proxy.heads().get(0)).startsWith((isSecure ? "CONNECT " : "POST http://") + host);
      assertThat(target.requests().get(0).headers().getFirst("Host"))
          .isEqualTo(host + ":" + target.port());
      assertThat(secure.requests())
          .noneMatch(request -> request.headers().containsKey("Proxy-Authorization"));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, ''", "true, ''", "true, ann:planted@"})
  void proxyThatWantsAPasswordIsNamed(boolean isSecure, String login) throws Exception {
    StandIn target = isSecure ? secure : server;
    try (TunnelProxy proxy = new TunnelProxy(target, LOGIN)) {
      String keys = through(login + proxy.address(), target.url("api.winnow.test"));

      assertThat(Queries.failure(declare(keys + ", onBadRow: skip"), upTo(1)).getMessage())
          .contains("the proxy wants", "407")
          .doesNotContain("planted");
      assertThat(proxy.heads()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "api.other.test, '', TLS handshake",
    "api.other.test, a:b@, TLS handshake",
    "my_api.other.test, '', TLS handshake",
    "my_api.deeper.winnow.test, '', TLS handshake",
    "blocked.winnow.test, '', proxy would not connect",
    "blocked.winnow.test, a:b@, proxy would not connect"
  })
  void noRowGoesToAHostThatTheCertificateOrTheProxyDisowns(String host, String login, String cause)
      throws Exception {
    try (TunnelProxy proxy = new TunnelProxy(secure, "")) {
      String keys = through(login + proxy.address(), secure.url(host));

      assertThat(Queries.failure(declare(keys + ", retries: 0"), upTo(1)).getMessage())
          .contains(cause);
      assertThat(secure.count()).isZero();
    }
  }

  @Test
  void timeoutHoldsForAHostWithAnUnderscore() throws Exception {
    server.answer(request -> Reply.HANG);
    try (TunnelProxy proxy = new TunnelProxy(server, "")) {
      String keys = through(proxy.address(), server.url("my_api")) + ", timeout: 50ms, retries: 0";

      assertThat(Queries.failure(declare(keys), upTo(1)).getMessage()).contains("timeout of 50 ms");
    }
  }

  @Test
  void environmentNamesTheProxyAndWhatGoesRoundIt() throws Exception {
    try (TunnelProxy proxy = new TunnelProxy(secure, LOGIN)) {
      Path config =
          config(
              "kind: http, url: '%s', caFile: '%s'"
                  .formatted(secure.url("api.winnow.test"), caFile),
              "  g: {kind: http, url: '" + server.url("my_model") + "'}",
              "  h: {kind: http, url: '" + server.url() + "'}");
      ProcessBuilder query =
          Processes.query(
              "jdbc:winnow:h2:mem:;winnow.config=" + config,
              upTo(1) + " AND g(\"X\") AND h(\"X\")");
      query
          .command()
          .add(
              1,
              "-Djdk.net.hosts.file="
                  + Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost my_model\n"));
      String url = "http://" + LOGIN_IN_URL + proxy.address();
      query.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
      query
          .environment()
          .putAll(Map.of("HTTPS_PROXY", url, "HTTP_PROXY", url, "NO_PROXY", "my_model"));
      Processes.Ending ending = Processes.run(query, "");

      assertThat(ending.out()).as(ending.err()).isEqualToIgnoringNewLines("1");
      assertThat(proxy.heads()).singleElement().asString().startsWith("CONNECT api.winnow.test");
      assertThat(server.count()).isEqualTo(2);
    }
  }
}
