package dev.winnow.jdbc.internal.config;

import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.ReturnType;
import dev.winnow.internal.calls.Declaration;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Reads the keys that every kind of function has. */
final class OptionsReader {
  static final List<String> KEYS =
      List.of(
          "kind returns choices range onBadRow concurrency costPerCall maxCallsPerSecond keepAnswers version timeout retries retryDelay"
              .split(" "));

  private static final String PROBABILITY = "probability";
  private static final List<String> RETURN_TYPES =
      List.of("boolean", "integer", "double", "text", PROBABILITY);
  private static final Duration REMOTE_TIMEOUT = Duration.ofSeconds(60);
  private static final int REMOTE_RETRIES = 8;
  private static final int DATABASE_RETRIES = 2;

  private final Section section;

  private OptionsReader(Section section) {
    this.section = section;
  }

  static FunctionOptions read(Section section, String kind) {
    return new OptionsReader(section).options(kind);
  }

  static boolean returnsProbability(Section section) {
    return section.choice("returns", RETURN_TYPES).filter(PROBABILITY::equals).isPresent();
  }

  static boolean hasChoicesInQuery(Section section) {
    return section.isWord("choices", "argument");
  }

  private FunctionOptions options(String kind) {
    boolean remote = kind.equals("http") || kind.equals("openai");
    FunctionOptions read =
        remote
            ? FunctionOptions.defaults().withTimeout(REMOTE_TIMEOUT).withRetries(REMOTE_RETRIES)
            : FunctionOptions.defaults()
                .withRetries(kind.equals("database") ? DATABASE_RETRIES : 0);
    read =
        section
            .choice("returns", RETURN_TYPES)
            .map(
                type ->
                    type.equals(PROBABILITY)
                        ? ReturnType.DOUBLE
                        : ReturnType.valueOf(type.toUpperCase(Locale.ROOT)))
            .map(read::withReturns)
            .orElse(read);
    read = returnsProbability(section) ? read.withRange(0, 1) : read;
    read = apply("concurrency", key -> section.count(key, 1), read::withConcurrency).orElse(read);
    read = apply("costPerCall", section::number, read::withCostPerCall).orElse(read);
    read = apply("maxCallsPerSecond", section::number, read::withMaxCallsPerSecond).orElse(read);
    read = apply("keepAnswers", section::duration, read::withKeepAnswers).orElse(read);
    read = apply("version", section::text, read::withVersion).orElse(read);
    read = apply("timeout", section::duration, read::withTimeout).orElse(read);
    read = apply("retries", key -> section.count(key, 0), read::withRetries).orElse(read);
    read = apply("retryDelay", section::duration, read::withRetryDelay).orElse(read);
    read =
        apply("onBadRow", key -> section.constant(key, OnBadRow.class), read::withOnBadRow)
            .orElse(read);
    read = apply("range", section::pairOfNumbers, withRange(read)).orElse(read);
    if (hasChoicesInQuery(section)) {
      checkChoicesInQuery(kind, read);
      return read;
    }
    return apply("choices", section::list, withChoices(read)).orElse(read);
  }

  private void checkChoicesInQuery(String kind, FunctionOptions options) {
    if (!kind.equals("openai")) {
      throw section.error(
          "choices", "choices: argument needs kind: openai. For other kinds, list the choices.");
    }
    if (options.returns() != ReturnType.TEXT) {
      throw section.error("choices", "choices needs returns: text.");
    }
  }

  private static Function<List<String>, FunctionOptions> withChoices(FunctionOptions options) {
    return choices -> {
      FunctionOptions chosen = options.withChoices(choices);
      Declaration.checkOptions(chosen);
      return chosen;
    };
  }

  private static Function<List<Double>, FunctionOptions> withRange(FunctionOptions options) {
    return ends -> {
      FunctionOptions ranged = options.withRange(ends.get(0), ends.get(1));
      Declaration.checkOptions(ranged);
      return ranged;
    };
  }

  private <T> Optional<FunctionOptions> apply(
      String key, Function<String, Optional<T>> reader, Function<T, FunctionOptions> setter) {
    try {
      return reader.apply(key).map(setter);
    } catch (IllegalArgumentException e) {
      throw section.error(key, e.getMessage() + ".");
    }
  }
}
