package dev.winnow.it.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.gateway.internal.GatewayOptions;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestGateway;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who gets in, on a server with SCRAM and TLS. A client counts as remote if the test says so. */
@Tag("full")
class LoginIT {
  private static final String PASSWORD = "planted-secret";
  private static final String ANN = "user=ann&password=" + PASSWORD;
  private static final String OPEN_TO_ALL = "gateway: {roles: {public: {functions: all}}}";

  @TempDir static Path folder;
  @AutoClose private static Cluster cluster;
  private static GatewayOptions.Identity other;

  @BeforeAll
  static void start() throws Exception {
    cluster = Cluster.start();
    cluster.with("CREATE ROLE ann LOGIN PASSWORD '" + PASSWORD + "'", "CREATE ROLE trusted LOGIN");
    other = Cluster.newIdentity(folder, "gateway");
  }

  @Test
  void serverChecksThePasswordOverTlsOnBothSides() throws Exception {
    try (TestGateway gateway = remote(cluster.identity());
        Connection ann = connect(gateway, cluster.identity(), ANN + "&channelBinding=require")) {
      assertThat(
              Queries.rows(
                  ann, "SELECT current_user, ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"))
          .containsExactly("ann|t");
      assertThat(refusal(gateway, cluster.identity(), ANN + "x")).startsWith("28P01");
      assertThat(refusal(gateway, cluster.identity(), "user=nobody&password=" + PASSWORD))
          .startsWith("28P01");
      assertThat(gateway.log()).noneMatch(line -> line.contains(PASSWORD));
    }
  }

  @Test
  void underAnotherCertificateAClientIsToldToDoWithoutChannelBinding() throws Exception {
    try (TestGateway gateway = remote(other);
        Connection ann = connect(gateway, other, ANN + "&channelBinding=disable")) {
      assertThat(Queries.rows(ann, "SELECT current_user")).containsExactly("ann");
      assertThat(refusal(gateway, other, ANN + "x&channelBinding=disable")).startsWith("28P01");
      assertThat(refusal(gateway, other, ANN))
          .startsWith("28000")
          .contains("channelBinding=disable");
      String libpq =
          "host=127.0.0.1 port=%d user=ann password=%s dbname=postgres sslmode=verify-full sslrootcert=%s"
              .formatted(gateway.port(), PASSWORD, other.certificate());
      assertThat(Processes.run(new ProcessBuilder("psql", "-X", libpq), "").err())
          .contains("channel_binding=disable");
      assertThat(
              Processes.outputOf(
                  new ProcessBuilder(
                      "psql", "-XAtc", "SELECT current_user", libpq + " channel_binding=disable")))
          .isEqualTo("ann\n");
    }
  }

  @Test
  void remoteClientNeedsAPasswordAndTls() throws Exception {
    try (TestGateway gateway = remote(cluster.identity())) {
      assertThat(refusal(gateway, cluster.identity(), "user=trusted&password=any"))
          .startsWith("28000")
          .contains("asked for no password");
      assertThat(refusal(gateway, cluster.identity(), ANN + "&sslmode=disable"))
          .startsWith("28000")
          .contains("only over TLS");
      assertThat(gateway.log()).filteredOn(line -> line.contains("refused reason=")).hasSize(2);
    }
  }

  @Test
  void statementSentAheadDoesNotRunForAClientThatIsRefused() throws Exception {
    try (TestGateway gateway = new TestGateway(inPlaintext());
        Wire wire = new Wire("127.0.0.1", gateway.port())) {
      wire.write(
          ByteBufUtil.getBytes(
              Unpooled.wrappedBuffer(
                  Wire.startup("user", "admin", "database", "postgres"),
                  Wire.bytesOf(Wire.query("CREATE TABLE smuggled ()")))));
      assertThat(wire.readToEnd()).containsExactly("E 28000", "closed");
      Await.until("the session has ended", () -> cluster.sessions("true") == 0);
      cluster.with("CREATE TABLE smuggled ()");
    }
  }

  @Test
  void plaintextIsTakenOnlyIfAllowed() throws Exception {
    assertThatThrownBy(
            () ->
                new TestGateway(
                    TestGateway.options(
                        cluster.verifiedUrl(),
                        folder,
                        OPEN_TO_ALL,
                        Optional.empty(),
                        address -> false)))
        .hasMessageContaining("needs TLS");
    try (TestGateway gateway = new TestGateway(inPlaintext());
        Connection ann = gateway.connect(cluster.url() + "?" + ANN)) {
      assertThat(Queries.rows(ann, "SELECT current_user")).containsExactly("ann");
    }
  }

  @Test
  void beyondLoopbackTheFileMustSayWhoMaySpend() {
    assertThatThrownBy(
            () ->
                new TestGateway(
                    TestGateway.options(
                        cluster.verifiedUrl(), folder, "", Optional.of(other), address -> false)))
        .hasMessageContaining("gateway.roles");
  }

  @Test
  void keyOfAnotherCertificateIsRefusedAtTheStart() {
    assertThatThrownBy(
            () ->
                remote(new GatewayOptions.Identity(other.certificate(), cluster.identity().key())))
        .hasMessageContaining("is not the key of the certificate");
  }

  @Test
  void serverMustProveWhoItIs() throws Exception {
    String misnamed = cluster.verifiedUrl().replace("127.0.0.1", "localhost");
    for (String url :
        List.of(
            cluster.url() + "?sslrootcert=" + other.certificate(),
            cluster.url() + "?sslmode=require",
            misnamed)) {
      assertThatThrownBy(() -> local(url))
          .as(url)
          .hasMessageContaining("its certificate is not trusted");
    }
    try (TestGateway gateway = local(misnamed + "&sslmode=verify-ca");
        Connection trusted = gateway.connect(cluster.url() + "?user=trusted")) {
      assertThat(Queries.rows(trusted, "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"))
          .containsExactly("t");
    }
  }

  @Test
  void clientThatNamesNoDatabaseGetsThatOfTheUrl() throws Exception {
    try (TestGateway gateway = local(cluster.url());
        Wire wire = new Wire("127.0.0.1", gateway.port())) {
      wire.write(Wire.startup("user", "trusted"));
      wire.readUntil(ToClient.READY, 1);
      assertThat(wire.exchange(Wire.query("SELECT current_database()"))).contains("D postgres");
    }
  }

  private static TestGateway local(String url) throws Exception {
    return new TestGateway(TestGateway.options(url, folder, "", Optional.empty(), address -> true));
  }

  private static TestGateway remote(GatewayOptions.Identity identity) throws Exception {
    return new TestGateway(
        TestGateway.options(
            cluster.verifiedUrl(), folder, OPEN_TO_ALL, Optional.of(identity), address -> false));
  }

  private static GatewayOptions inPlaintext() throws IOException {
    GatewayOptions strict =
        TestGateway.options(
            cluster.verifiedUrl(), folder, OPEN_TO_ALL, Optional.empty(), address -> false);
    return new GatewayOptions(
        strict.url(),
        strict.listen(),
        strict.settings(),
        strict.tls(),
        true,
        folder,
        strict.isLocal());
  }

  private static Connection connect(
      TestGateway gateway, GatewayOptions.Identity shown, String options) throws SQLException {
    return gateway.connect(
        cluster.url() + "?sslmode=verify-full&sslrootcert=" + shown.certificate() + "&" + options);
  }

  private static String refusal(
      TestGateway gateway, GatewayOptions.Identity shown, String options) {
    SQLException refusal =
        catchThrowableOfType(SQLException.class, () -> connect(gateway, shown, options).close());
    return refusal == null ? "admitted" : refusal.getSQLState() + " " + refusal.getMessage();
  }
}
