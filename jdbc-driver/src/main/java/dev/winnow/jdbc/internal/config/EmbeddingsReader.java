package dev.winnow.jdbc.internal.config;

import static java.util.Objects.requireNonNull;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.embedding.Embedder;
import dev.winnow.internal.embedding.LocalTransport;
import dev.winnow.internal.remote.EmbeddingTransport;
import dev.winnow.jdbc.internal.database.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the entry {@code embeddings}. */
final class EmbeddingsReader {
  private static final String COMMON_KEYS = "kind always concurrency keepAnswers version";
  private static final Map<String, String> KEYS_BY_KIND =
      Map.of(
          "local",
          COMMON_KEYS,
          "openai",
          COMMON_KEYS
              + " "
              + EndpointReader.KEYS
              + " model apiKey dimensions batchSize costPerMillionInputTokens maxCallsPerSecond"
              + " timeout retries retryDelay");
  private static final Duration LIFETIME = Duration.ofDays(365);
  private static final int BATCH = 100;
  private static final int REMOTE_CONCURRENCY = 4;
  private static final int RESPONSE_BYTES = 16 << 20;

  /**
   * What the entry says.
   *
   * @param declaration empty for {@code kind: local} without its jar
   */
  record Declared(Optional<Declaration> declaration, boolean isAlwaysWanted) {}

  private EmbeddingsReader() {}

  static Declared read(Section section) {
    String kind =
        section
            .choice("kind", KEYS_BY_KIND.keySet())
            .orElseThrow(() -> section.error("kind", "embeddings needs a kind: local or openai."));
    section.allowOnly(List.of(requireNonNull(KEYS_BY_KIND.get(kind)).split(" ")));
    boolean isLocal = kind.equals("local");
    FunctionOptions read = OptionsReader.read(section, kind);
    FunctionOptions options =
        read.withReturns(ReturnType.TEXT)
            .withKeepAnswers(section.duration("keepAnswers").orElse(LIFETIME))
            .withConcurrency(
                section
                    .count("concurrency", 1)
                    .orElse(
                        isLocal ? Runtime.getRuntime().availableProcessors() : REMOTE_CONCURRENCY));
    try {
      return new Declared(
          isLocal
              ? LocalTransport.find()
                  .map(
                      local ->
                          new Declaration(
                              Embedder.NAME, options, List.of(kind, local.edition()), local))
              : Optional.of(remote(section, options)),
          section.choice("always", List.of("true", "false")).map(Boolean::valueOf).orElse(false));
    } catch (IllegalArgumentException e) {
      throw section.error("", "in embeddings: " + e.getMessage() + ".");
    }
  }

  private static Declaration remote(Section section, FunctionOptions options) {
    String url = EmbeddingTransport.embeddingsUrl(section.requiredText("url"));
    EmbeddingTransport.Settings settings =
        new EmbeddingTransport.Settings(
            section.requiredText("model"),
            section.count("dimensions", 1).orElse(null),
            section.count("batchSize", 1).orElse(BATCH),
            section.number("costPerMillionInputTokens").orElse(0.0));
    return new Declaration(
        Embedder.NAME,
        options,
        List.of(
            "openai", Secrets.redact(url), settings.model(), String.valueOf(settings.dimensions())),
        new EmbeddingTransport(
            EndpointReader.read(section, url, options, RESPONSE_BYTES), settings));
  }
}
