package dev.winnow.jdbc.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.RegisteredFunctions;
import dev.winnow.internal.embedding.Embedder;
import dev.winnow.jdbc.internal.database.Backend;
import dev.winnow.jdbc.internal.database.ConnectionPool;
import dev.winnow.jdbc.internal.database.JdbcStore;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The functions that one connection can call: those of its YAML file, and the registered ones. */
public final class FunctionCatalog implements AutoCloseable {
  private record Snapshot(
      Map<String, DeclaredFunction> registered,
      Set<String> names,
      Map<String, DeclaredFunction> bound) {}

  private volatile ConfigFile file;
  private final Backend backend;
  private final Map<String, ConnectionPool> pools = new HashMap<>();
  private volatile Snapshot snapshot;
  private @Nullable JdbcStore usedStore;
  private boolean closed;

  private FunctionCatalog(ConfigFile file, Backend backend) {
    this.file = file;
    this.backend = backend;
    snapshot = snapshotOf(file);
  }

  public static FunctionCatalog open(@Nullable String configSetting, Backend backend) {
    return new FunctionCatalog(
        ConfigFile.locate(configSetting).map(ConfigFile::read).orElse(ConfigFile.NONE), backend);
  }

  /** The same file as it was read then, for another connection. */
  public FunctionCatalog on(Backend other) {
    return new FunctionCatalog(file, other);
  }

  /** Adds what a text in the file's format declares, and the file does not. */
  public void complete(String origin, String yaml, Function<String, @Nullable String> variables) {
    file = file.completedBy(ConfigFile.parse(Path.of(origin), yaml.getBytes(UTF_8), variables));
    snapshot = snapshotOf(file);
  }

  public ConfigFile file() {
    return file;
  }

  /** In lower case. */
  public Set<String> names() {
    return current().names();
  }

  public @Nullable DeclaredFunction find(String name) {
    Snapshot current = current();
    return current.names().contains(name)
        ? current.bound().computeIfAbsent(name, unused -> bind(name, current))
        : null;
  }

  public synchronized Optional<JdbcStore> store() {
    usedStore = file.store().orElse(null);
    return Optional.ofNullable(usedStore);
  }

  /** Whether the file has {@code embeddings}. */
  public boolean mayEmbed() {
    return file.hasEmbeddings();
  }

  /** Empty unless the file has {@code embeddings} that can be used. */
  public Optional<Embedder> embedder() {
    return file.embeddings()
        .flatMap(
            declared ->
                declared
                    .declaration()
                    .map(
                        declaration ->
                            new Embedder(
                                new DeclaredFunction(
                                    declaration, store().orElse(null), Clock.systemUTC()),
                                declared.isAlwaysWanted())));
  }

  /**
   * Why the embeddings that the file asks for cannot be used; empty if they can, or it has none.
   */
  public Optional<String> obstacleToEmbedding() {
    return file.embeddings()
        .filter(declared -> declared.declaration().isEmpty())
        .map(unused -> "kind: local needs winnow-embeddings-all.jar beside the driver's jar");
  }

  @Override
  public synchronized void close() {
    closed = true;
    pools.values().forEach(ConnectionPool::release);
    pools.clear();
    if (usedStore != null) {
      usedStore.release();
    }
  }

  private DeclaredFunction bind(String name, Snapshot current) {
    DeclaredFunction registered = current.registered().get(name);
    if (registered != null && registered.options().version().isEmpty()) {
      return registered;
    }
    Declaration declaration =
        registered != null
            ? registered.declaration()
            : requireNonNull(file.functions().get(name)).declare(backend, size -> pool(name, size));
    return new DeclaredFunction(declaration, store().orElse(null), Clock.systemUTC());
  }

  private synchronized ConnectionPool pool(String function, int size) {
    if (closed) {
      throw new WinnowException(WinnowException.Kind.CANCELLED, "The connection was closed.");
    }
    return pools.computeIfAbsent(
        function, unused -> ConnectionPool.acquire(backend, function, size));
  }

  @SuppressWarnings("ReferenceEquality") // the registry is replaced whenever it changes
  private Snapshot current() {
    Snapshot current = snapshot;
    if (current.registered() != RegisteredFunctions.all()) {
      current = snapshotOf(file);
      snapshot = current;
    }
    return current;
  }

  private static Snapshot snapshotOf(ConfigFile file) {
    Map<String, DeclaredFunction> registered = RegisteredFunctions.all();
    Set<String> names = new HashSet<>(file.functions().keySet());
    names.addAll(registered.keySet());
    return new Snapshot(registered, Set.copyOf(names), new ConcurrentHashMap<>());
  }
}
