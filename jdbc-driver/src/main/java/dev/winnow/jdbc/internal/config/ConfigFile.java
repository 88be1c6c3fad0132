package dev.winnow.jdbc.internal.config;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.calls.Digest;
import dev.winnow.jdbc.internal.database.JdbcStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The YAML file. An entry that needs a variable which is not set fails only when it is used. */
public final class ConfigFile {
  static final ConfigFile NONE = new ConfigFile();

  private static final long LARGEST_BYTES = 1 << 20;

  /** So that a function is instantiated once, however many connections read its file. */
  private static final ConcurrentMap<Path, ConfigFile> PARSED = new ConcurrentHashMap<>();

  private static volatile Optional<JdbcStore> defaultStore = Optional.empty();

  private final Map<String, FunctionReader.Recipe> functions = new TreeMap<>();
  private Digest content = Digest.of(new byte[0]);
  private Supplier<Optional<JdbcStore>> store = Optional::empty;
  private Supplier<Optional<EmbeddingsReader.Declared>> embeddings = Optional::empty;

  private boolean hasEmbeddings;
  private Optional<Section> gateway = Optional.empty();

  private ConfigFile() {}

  /**
   * The file that the setting names, or else {@code $WINNOW_CONFIG}, or else the one in the home
   * folder.
   */
  public static Optional<Path> locate(@Nullable String setting) {
    String named = setting != null ? setting : System.getenv("WINNOW_CONFIG");
    String home = System.getProperty("user.home");
    if (named == null || named.isBlank()) {
      return Optional.of(Path.of(home, ".winnow", "winnow.yaml")).filter(Files::exists);
    }
    try {
      return Optional.of(
          named.matches("~[/\\\\].*") ? Path.of(home, named.substring(2)) : Path.of(named));
    } catch (InvalidPathException e) {
      throw new WinnowException(
          BAD_CONFIGURATION, "winnow.config must be the path of a YAML file.");
    }
  }

  /**
   * For the winnow command, each run of which is a new process: the store of files that name none.
   */
  public static void setDefaultStore(@Nullable String url) {
    defaultStore = Optional.ofNullable(url).map(text -> new JdbcStore(text, new Properties()));
  }

  static ConfigFile read(Path path) {
    byte[] bytes = bytesOf(path);
    return PARSED.compute(
        path.toAbsolutePath(),
        (key, known) ->
            known != null && known.content.equals(Digest.of(bytes))
                ? known
                : parse(path, bytes, System::getenv));
  }

  static ConfigFile parse(Path path, byte[] bytes, Function<String, @Nullable String> environment) {
    ConfigFile file = new ConfigFile();
    file.content = Digest.of(bytes);
    Section.Source source = new Section.Source(path, environment, new ArrayList<>());
    YamlFile.parse(path, bytes)
        .map(node -> new Section(source, node, node))
        .ifPresent(top -> file.readTop(top, source));
    return file;
  }

  /**
   * This file, and of another one the functions that this lacks, and its embeddings if this has
   * none.
   */
  ConfigFile completedBy(ConfigFile other) {
    ConfigFile both = new ConfigFile();
    both.functions.putAll(other.functions);
    both.functions.putAll(functions);
    both.store = store;
    both.gateway = gateway;
    both.hasEmbeddings = hasEmbeddings || other.hasEmbeddings;
    both.embeddings = hasEmbeddings ? embeddings : other.embeddings;
    return both;
  }

  /** The section {@code gateway}, which nothing but the gateway reads. */
  public synchronized <T> Optional<T> readGateway(Function<Section, T> reader) {
    return gateway.map(section -> unlessUnset(section.source(), () -> reader.apply(section)).get());
  }

  Map<String, FunctionReader.Recipe> functions() {
    return functions;
  }

  Optional<JdbcStore> store() {
    return store.get().or(() -> defaultStore);
  }

  Optional<EmbeddingsReader.Declared> embeddings() {
    return embeddings.get();
  }

  boolean hasEmbeddings() {
    return hasEmbeddings;
  }

  private void readTop(Section top, Section.Source source) {
    top.allowOnly(List.of("functions", "store", "embeddings", "gateway"));
    gateway = top.section("gateway");
    top.section("functions")
        .ifPresent(all -> all.keys().forEach(name -> readFunction(all, name, source)));
    store = unlessUnset(source, () -> readStore(top));
    hasEmbeddings = top.keys().contains("embeddings");
    embeddings = unlessUnset(source, () -> top.section("embeddings").map(EmbeddingsReader::read));
  }

  private void readFunction(Section all, String written, Section.Source source) {
    String name;
    try {
      name = Declaration.checkedName(written);
    } catch (IllegalArgumentException e) {
      throw all.error(written, e.getMessage() + ".");
    }
    Supplier<FunctionReader.Recipe> recipe =
        unlessUnset(
            source, () -> new FunctionReader(name, all.section(written).orElseThrow()).read());
    if (functions.put(name, (backend, pools) -> recipe.get().declare(backend, pools)) != null) {
      throw all.error(written, name + " is declared twice; letter case does not matter in a name.");
    }
  }

  private static Optional<JdbcStore> readStore(Section top) {
    Properties credentials = new Properties();
    Optional<String> url;
    if (top.isSection("store")) {
      Section section = top.section("store").orElseThrow();
      section.allowOnly(List.of("url", "user", "password"));
      url = Optional.of(section.requiredText("url"));
      Stream.of("user", "password")
          .forEach(
              key -> section.text(key).ifPresent(value -> credentials.setProperty(key, value)));
    } else {
      url = top.text("store");
    }
    if (url.isPresent()
        && (!url.get().startsWith("jdbc:") || url.get().startsWith("jdbc:winnow:"))) {
      throw top.error(
          "store", "store must be a database's own JDBC URL, such as jdbc:h2:~/.winnow/answers.");
    }
    return url.map(text -> new JdbcStore(text, credentials));
  }

  /** Reads now, but if a variable was missing, keeps that error for whoever uses the result. */
  private static <T> Supplier<T> unlessUnset(Section.Source source, Supplier<T> reader) {
    source.unset().clear();
    try {
      T result = reader.get();
      if (source.unset().isEmpty()) {
        return () -> result;
      }
    } catch (WinnowException e) {
      if (source.unset().isEmpty()) {
        throw e;
      }
    }
    WinnowException unset = source.unset().get(0);
    return () -> {
      throw unset;
    };
  }

  private static byte[] bytesOf(Path path) {
    try {
      if (Files.isDirectory(path) || Files.size(path) > LARGEST_BYTES) {
        throw new IOException("it is a folder, or larger than 1 MB");
      }
      return Files.readAllBytes(path);
    } catch (IOException e) {
      String reason = e instanceof NoSuchFileException ? "there is no such file" : e.toString();
      throw new WinnowException(
          BAD_CONFIGURATION,
          "Cannot read the configuration " + path.toAbsolutePath() + ": " + reason + ".");
    }
  }
}
