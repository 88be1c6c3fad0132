package dev.winnow.gateway.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.gateway.internal.net.Dialer;
import dev.winnow.gateway.internal.net.ServerUrl;
import dev.winnow.gateway.internal.net.Sockets;
import dev.winnow.gateway.internal.policy.DailyAllowance;
import dev.winnow.gateway.internal.policy.Grant;
import dev.winnow.gateway.internal.policy.Journal;
import dev.winnow.gateway.internal.policy.Policy;
import dev.winnow.gateway.internal.policy.SpendingFile;
import dev.winnow.gateway.internal.relay.Conversation;
import dev.winnow.gateway.internal.statement.Shared;
import dev.winnow.jdbc.internal.engine.Host;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslContext;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Winnow in front of a PostgreSQL server. */
public final class Gateway implements AutoCloseable {
  private static final Duration TO_STOP_STATEMENTS = Duration.ofSeconds(5);
  private static final Duration TO_SAVE_ANSWERS = Duration.ofSeconds(20);

  /** A session has at most one, and only while one of Winnow's messages is being handled. */
  private final ExecutorService workers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          2,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          new DefaultThreadFactory("winnow-statement", true));

  private final Sockets sockets = new Sockets();
  private final Host host;
  private final Policy policy;
  private final Guests guests;
  private final Consumer<String> log;
  private @Nullable SpendingFile spending;
  private @Nullable Channel listening;

  private Gateway(Host host, Policy policy, Consumer<String> log) {
    this.host = host;
    this.policy = policy;
    this.log = log;
    guests = new Guests(policy.maxConnections());
  }

  /** Checks all that it can, the server too, before it listens. */
  public static Gateway start(GatewayOptions options, Consumer<String> log)
      throws IOException, SQLException {
    ServerUrl url = ServerUrl.parse(options.url());
    Host host = Host.with(options.settings());
    Gateway gateway = new Gateway(host, Policy.of(host), log);
    try {
      gateway.listen(options, url);
      return gateway;
    } catch (IOException | SQLException | RuntimeException e) {
      gateway.close();
      throw e;
    }
  }

  public InetSocketAddress address() {
    return (InetSocketAddress) requireNonNull(listening).localAddress();
  }

  /** Ends all sessions, and lets the calls in flight save their answers. */
  @Override
  public void close() throws IOException {
    try {
      if (listening != null) {
        listening.close().awaitUninterruptibly();
        guests.close(TO_STOP_STATEMENTS);
        if (!host.awaitCalls(TO_SAVE_ANSWERS)) {
          log.accept(
              "Some calls have not ended in "
                  + TO_SAVE_ANSWERS.toSeconds()
                  + " s, and their answers are lost.");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      sockets.close();
      workers.shutdown();
      host.close();
      if (spending != null) {
        spending.close();
      }
    }
  }

  private void listen(GatewayOptions options, ServerUrl url) throws IOException, SQLException {
    checkExposure(options);
    Optional<SslContext> tls =
        options.tls().isPresent() ? Optional.of(options.tls().get().load()) : Optional.empty();
    Dialer dialer = new Dialer(url, workers);
    try {
      dialer
          .connect(sockets.anyLoop())
          .thenAccept(server -> server.loop().execute(server::close))
          .join();
    } catch (CompletionException e) {
      throw new IOException(
          "Cannot use the server that --url names, "
              + url.hostAndPort()
              + ": "
              + Dialer.reasonOf(e)
              + ".",
          e);
    }
    advise();
    Journal journal = new Journal(log, Clock.systemUTC());
    Premises premises =
        new Premises(
            options,
            tls,
            dialer,
            guests,
            new Shared(
                host,
                policy,
                allowances(options.folder(), url),
                journal,
                url.hostAndPort(),
                new AtomicBoolean(!policy.hasRoles())),
            new Conversation.Means(workers, policy.maxMessageBytes(), journal::fault));
    listening = sockets.listen(options.listen(), client -> Reception.receive(premises, client));
  }

  private void checkExposure(GatewayOptions options) throws IOException {
    if (options.isLocal().test(options.listen().getAddress())) {
      return;
    }
    if (options.tls().isEmpty() && !options.allowsPlaintext()) {
      throw new IOException(
          "Beyond loopback the gateway needs TLS: give --tls-cert and --tls-key. On a network that"
              + " you trust, --allow-plaintext does without.");
    }
    if (!policy.hasRoles()) {
      throw new IOException(
          "Beyond loopback the YAML file must say who may spend, under gateway.roles. For everyone"
              + " who can log in, write gateway: {roles: {public: {functions: all}}}.");
    }
  }

  private void advise() {
    if (host.functionNames().isEmpty()) {
      log.accept("No function is declared. Name the YAML file with --config.");
    } else if (!policy.hasRoles()) {
      log.accept(
          "The YAML file has no gateway.roles, so everyone who can log in may call every"
              + " function.");
    }
    for (String function : host.functionNames()) {
      try {
        if (!host.isPriced(function)) {
          policy.grants().stream()
              .filter(grant -> grant.limitsCostAlone() && grant.functions().contains(function))
              .forEach(
                  grant ->
                      log.accept(
                          "%s has no price, so no ceiling of the role %s limits it."
                              .formatted(function, grant.role())));
        }
      } catch (SQLException e) {
        log.accept(function + " cannot be called: " + e.getMessage());
      }
    }
  }

  private Map<String, DailyAllowance> allowances(Path folder, ServerUrl url) throws IOException {
    List<Grant> limited = policy.grants().stream().filter(Grant::limitsDay).toList();
    if (limited.isEmpty()) {
      return Map.of();
    }
    Path path =
        policy
            .spendingFile()
            .orElseGet(
                () -> folder.resolve("spending-" + url.hostAndPort().replaceAll("[^\\w.-]", "-")));
    log.accept(
        "The day's spending "
            + (Files.exists(path) ? "goes on in " : "starts from 0, in the new file ")
            + path
            + ".");
    SpendingFile file;
    try {
      file = SpendingFile.open(path);
    } catch (FileSystemException e) {
      throw new IOException(
          "Cannot keep the day's spending in %s (%s). Name a file that can be written, as gateway.spendingFile."
              .formatted(path, e),
          e);
    }
    spending = file;
    return limited.stream()
        .collect(
            Collectors.toMap(
                Grant::role, grant -> new DailyAllowance(grant, file, Clock.systemUTC())));
  }
}
