package dev.winnow.it.gateway;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.gateway.internal.GatewayOptions;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.ServerAccount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/**
 * A PostgreSQL server of a test's own. It wants TLS and SCRAM of all but the superuser {@code
 * admin} and the role {@code trusted}.
 */
public final class Cluster implements AutoCloseable {
  private final String programs;
  private final Path folder;
  private final int port = Processes.freePort();
  private final GatewayOptions.Identity identity;

  private Cluster(String programs, Path folder) throws IOException, InterruptedException {
    this.programs = programs;
    this.folder = folder;
    identity = newIdentity(folder, "server");
  }

  public static Cluster start() throws IOException, InterruptedException {
    assumeTrue(
        Processes.works("pg_config") && Processes.works("openssl", "version"),
        "pg_config and openssl must be on the PATH");
    Cluster cluster =
        new Cluster(
            Processes.outputOf(new ProcessBuilder("pg_config", "--bindir")).strip(),
            ServerAccount.newFolder());
    cluster.create();
    cluster.control("start");
    return cluster;
  }

  /** A certificate for 127.0.0.1 that is its own authority. */
  static GatewayOptions.Identity newIdentity(Path folder, String name)
      throws IOException, InterruptedException {
    Processes.outputOf(
        new ProcessBuilder(
                "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=%1$s -addext subjectAltName=IP:127.0.0.1 -out %1$s.crt -keyout %1$s.key"
                    .formatted(name)
                    .split(" "))
            .directory(folder.toFile()));
    return new GatewayOptions.Identity(
        folder.resolve(name + ".crt"), folder.resolve(name + ".key"));
  }

  GatewayOptions.Identity identity() {
    return identity;
  }

  /** With no options. */
  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  String verifiedUrl() {
    return url() + "?sslrootcert=" + identity.certificate();
  }

  public String adminUrl() {
    return url() + "?user=admin";
  }

  Cluster with(String... statements) throws SQLException {
    try (Connection admin = DriverManager.getConnection(adminUrl())) {
      Queries.execute(admin, String.join(";", statements));
    }
    return this;
  }

  /** Those of clients, without the one that asks. */
  int sessions(String condition) throws SQLException {
    try (Connection admin = DriverManager.getConnection(adminUrl())) {
      return Queries.rows(
              admin,
              "SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <>"
                  + " pg_backend_pid() AND "
                  + condition)
          .size();
    }
  }

  /** Runs {@code pg_ctl}. */
  public void control(String... words) throws IOException, InterruptedException {
    ProcessBuilder command =
        ServerAccount.command(folder, programs + "/pg_ctl", "-w", "-D", "data", "-l", "log");
    command.command().addAll(List.of(words));
    Processes.outputOf(command);
  }

  @Override
  public void close() throws IOException, InterruptedException {
    control("stop", "-m", "immediate");
    ServerAccount.delete(folder);
  }

  private void create() throws IOException, InterruptedException {
    Processes.outputOf(
        ServerAccount.command(
            folder,
            programs + "/initdb",
            "-D",
            "data",
            "-U",
            "admin",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync"));
    ServerAccount.own(identity.key());
    Files.writeString(
        folder.resolve("data/postgresql.auto.conf"),
        """
        listen_addresses = '127.0.0.1'
        port = %d
        unix_socket_directories = ''
        max_connections = 250
        fsync = off
        ssl = on
        ssl_cert_file = '%s'
        ssl_key_file = '%s'
        """
            .formatted(port, identity.certificate(), identity.key()));
    Files.writeString(
        folder.resolve("data/pg_hba.conf"),
        """
        host all admin,trusted 127.0.0.1/32 trust
        hostssl all all 127.0.0.1/32 scram-sha-256
        """);
  }
}
