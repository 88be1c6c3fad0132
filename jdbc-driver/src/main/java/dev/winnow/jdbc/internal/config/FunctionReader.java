package dev.winnow.jdbc.internal.config;

import static java.util.Objects.requireNonNull;

import dev.winnow.ExpensiveFunction;
import dev.winnow.FunctionOptions;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.calls.JavaTransport;
import dev.winnow.internal.remote.ChatTransport;
import dev.winnow.internal.remote.Endpoint;
import dev.winnow.internal.remote.HttpTransport;
import dev.winnow.jdbc.internal.database.Backend;
import dev.winnow.jdbc.internal.database.ConnectionPool;
import dev.winnow.jdbc.internal.database.DatabaseTransport;
import dev.winnow.jdbc.internal.database.Secrets;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry under {@code functions}. */
final class FunctionReader {
  private static final Map<String, String> KEYS_BY_KIND =
      Map.of(
          "java",
          "class classpath",
          "http",
          EndpointReader.KEYS + " request answer error batchSize" + " batchRequest batchAnswers",
          "openai",
          EndpointReader.KEYS
              + " model apiKey prompt question parameters"
              + " batchSize costPerMillionInputTokens costPerMillionOutputTokens",
          "database",
          "function batchSize");
  private static final int DATABASE_BATCH = 8;
  private static final int RESPONSE_BYTES = 1 << 20;

  /** Completes a declaration for one connection. */
  interface Recipe {
    Declaration declare(Backend backend, IntFunction<ConnectionPool> poolOfSize);
  }

  private final String name;
  private final Section section;
  private final String kind;
  private final FunctionOptions options;

  FunctionReader(String name, Section section) {
    this.name = name;
    this.section = section;
    kind =
        section
            .choice("kind", KEYS_BY_KIND.keySet())
            .orElseThrow(
                () ->
                    section.error("kind", name + " needs a kind: java, http, openai or database."));
    section.allowOnly(
        Stream.concat(
                OptionsReader.KEYS.stream(),
                Stream.of(requireNonNull(KEYS_BY_KIND.get(kind)).split(" ")))
            .toList());
    options = OptionsReader.read(section, kind);
  }

  Recipe read() {
    try {
      return switch (kind) {
        case "java" -> java();
        case "http" -> fixed(http());
        case "openai" -> fixed(openai());
        default -> database();
      };
    } catch (IllegalArgumentException e) {
      throw section.error("", "in " + name + ": " + e.getMessage() + ".");
    }
  }

  private static Recipe fixed(Declaration declaration) {
    return (backend, pools) -> declaration;
  }

  /**
   * The class is loaded at its first use, so that one missing jar does not stop every connection.
   */
  private Recipe java() {
    String className = section.requiredText("class");
    List<Path> classpath =
        section.texts("classpath").stream()
            .map(section.path().toAbsolutePath()::resolveSibling)
            .toList();
    Map<String, Declaration> loaded = new ConcurrentHashMap<>();
    return (backend, pools) ->
        loaded.computeIfAbsent(
            className,
            unused ->
                new Declaration(
                    name,
                    options,
                    List.of(kind, className),
                    new JavaTransport(instantiate(className, classpath), options)));
  }

  private ExpensiveFunction instantiate(String className, List<Path> classpath) {
    try {
      return load(className, classpath)
          .asSubclass(ExpensiveFunction.class)
          .getConstructor()
          .newInstance();
    } catch (ClassNotFoundException | MalformedURLException e) {
      throw section.error(
          "class",
          "the class "
              + className
              + " was not found. Put its jar beside Winnow's, or name the jar under"
              + " \"classpath\".");
    } catch (ClassCastException e) {
      throw section.error("class", className + " does not implement dev.winnow.ExpensiveFunction.");
    } catch (InvocationTargetException | LinkageError e) {
      throw section.error(
          "class",
          className + " could not be created: " + Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException e) {
      throw section.error(
          "class",
          className + " must be a public class with a public constructor that takes no arguments.");
    }
  }

  private static Class<?> load(String className, List<Path> classpath)
      throws ClassNotFoundException, MalformedURLException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classpath) {
      urls.add(entry.toUri().toURL());
    }
    try {
      return Class.forName(
          className,
          false,
          new URLClassLoader(urls.toArray(URL[]::new), ExpensiveFunction.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      return Class.forName(className, false, Thread.currentThread().getContextClassLoader());
    }
  }

  private Declaration http() {
    String url = section.requiredText("url");
    int batchSize = section.count("batchSize", 1).orElse(1);
    Map<String, String> usual = new TreeMap<>(batchSize == 1 ? Map.of() : Map.of("id", "$id"));
    usual.put("arguments", "$arguments");
    HttpTransport.Shapes shapes =
        new HttpTransport.Shapes(
            section.tree("request").orElse(usual),
            section.text("answer").orElse("result"),
            section
                .text("error")
                .map(path -> path.equals("none") ? List.<String>of() : List.of(path))
                .orElse(List.of("error", "errors")),
            batchSize,
            section.tree("batchRequest").orElse(Map.of("items", "$items")),
            section.text("batchAnswers").orElse("results"));
    List<String> behaviour =
        List.of(
            kind,
            Secrets.redact(url),
            written("request"),
            shapes.answer(),
            written("batchRequest"));
    return new Declaration(
        name,
        options,
        behaviour,
        new HttpTransport(name, endpoint(url), options.returns(), shapes));
  }

  private Declaration openai() {
    String url = ChatTransport.completionsUrl(section.requiredText("url"));
    Map<String, @Nullable Object> parameters = new TreeMap<>();
    section
        .section("parameters")
        .ifPresent(
            all -> all.keys().forEach(key -> parameters.put(key, all.tree(key).orElse(null))));
    ChatTransport.Settings settings =
        new ChatTransport.Settings(
            section.requiredText("model"),
            section.text("prompt").orElse(null),
            section.text("question").orElse(null),
            OptionsReader.hasChoicesInQuery(section),
            OptionsReader.returnsProbability(section),
            parameters,
            section.count("batchSize", 1).orElse(1),
            section.number("costPerMillionInputTokens").orElse(0.0),
            section.number("costPerMillionOutputTokens").orElse(0.0));

    // A cap on tokens can make an answer fail, but cannot change it.
    Map<String, @Nullable Object> changingAnswers = new TreeMap<>(parameters);
    changingAnswers.keySet().removeAll(Set.of("max_tokens", "max_completion_tokens"));
    List<String> behaviour =
        new ArrayList<>(
            List.of(
                kind,
                ChatTransport.WORDING,
                Secrets.redact(url),
                settings.model(),
                written("prompt"),
                written("question"),
                changingAnswers.toString(),
                settings.batchSize() == 1 ? "single" : "batched"));
    if (settings.givesProbability() && settings.batchSize() > 1) {
      throw section.error(
          "batchSize",
          "returns: probability takes one row for each request, so leave batchSize out.");
    }
    if (settings.givesProbability()) {
      behaviour.add("probability");
    }
    if (settings.choicesInQuery()) {
      behaviour.add("choices in the query");
    }
    return new Declaration(
        name, options, behaviour, new ChatTransport(name, endpoint(url), options, settings));
  }

  private Endpoint endpoint(String url) {
    return EndpointReader.read(section, url, options, RESPONSE_BYTES);
  }

  private Recipe database() {
    String sqlName = section.text("function").orElse(name);
    int batchSize = section.count("batchSize", 1).orElse(DATABASE_BATCH);
    return (backend, pools) ->
        new Declaration(
            name,
            options,
            List.of(kind, backend.identity(), sqlName),
            new DatabaseTransport(
                sqlName,
                options,
                batchSize,
                () ->
                    backend.onlyConnection().orElseGet(() -> pools.apply(options.concurrency()))));
  }

  private String written(String key) {
    return section.tree(key).map(Object::toString).orElse("");
  }
}
