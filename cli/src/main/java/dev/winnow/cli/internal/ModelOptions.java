package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNullElse;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.mistake.Misuse;
import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.engine.Setup;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a model, and so declare the four example functions with no YAML file. */
final class ModelOptions {
  private static final String OPENAI = "https://api.openai.com/v1";
  private static final String USUAL_MODEL = "gpt-4o-mini";
  private static final String USUAL_PRICE = "0.15,0.60";
  private static final Pattern PRICE =
      Pattern.compile("\\$?(\\d*\\.?\\d+) ?[,/] ?\\$?(\\d*\\.?\\d+)");

  /** As in examples/winnow.yaml, so that the answers serve that file too. */
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "ai_filter", "returns: boolean",
          "ai_classify", "returns: text, choices: argument",
          "ai_score", "returns: double",
          "ai_extract", "returns: text");

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "Declare ai_filter, ai_classify, ai_score and ai_extract for this model; or"
              + " $OPENAI_MODEL. The key is $OPENAI_API_KEY.")
  private @Nullable String model;

  @Option(
      names = "--model-url",
      paramLabel = "URL",
      description =
          "The model's server, such as http://localhost:11434/v1; or $OPENAI_BASE_URL. Default:"
              + " OpenAI.")
  private @Nullable String url;

  @Option(
      names = "--price",
      paramLabel = "IN,OUT",
      description = "The model's price for a million input and output tokens, such as 0.15,0.60.")
  private @Nullable String price;

  @Option(
      names = "--skip-bad-rows",
      description = "Take a row that the model cannot answer as NULL.")
  private boolean skipsBadRows;

  @Option(
      names = "--score-range",
      paramLabel = "LOW,HIGH",
      description =
          "The lowest and the highest answer of ai_score, so that its sums and averages can be"
              + " estimated.")
  private @Nullable String scoreRange;

  static boolean hasKey() {
    return firstOf(null, "OPENAI_API_KEY") != null;
  }

  static boolean isCalledIn(String sql) {
    return FUNCTIONS.keySet().stream().anyMatch(sql.toLowerCase(Locale.ROOT)::contains);
  }

  /**
   * The environment counts only where there is no YAML file, and never hides a function of the
   * database's own.
   *
   * @return a sentence on the model, if one was declared
   */
  Optional<String> declare(Connection connection, boolean hasCeiling, PrintWriter err)
      throws SQLException {
    Setup setup = connection.unwrap(Engine.class).setup();
    boolean isAskedFor = model != null || url != null;
    boolean hasFile = setup.configFile().isPresent();
    String name = firstOf(model, "WINNOW_MODEL", "OPENAI_MODEL", "MODEL");
    String server = firstOf(url, "OPENAI_BASE_URL", "OPENAI_API_BASE", "MODEL_URL");
    boolean hasKey = hasKey();
    if (isAskedFor && server == null && !hasKey) {
      throw new Mistake(
          "--model needs OPENAI_API_KEY in the environment, or another server's address in"
              + " --model-url.");
    }
    if (!isAskedFor && (hasFile || (server == null && (name == null || !hasKey)))) {
      if (price != null || scoreRange != null || skipsBadRows) {
        throw new Mistake(
            "--price, --score-range and --skip-bad-rows go with --model. A YAML file has keys for"
                + " them.");
      }
      return Optional.empty();
    }
    if (server != null && !server.matches("(?i)https?://.+")) {
      throw new Mistake(
          "The model's address must start with http:// or https://, as in --model-url"
              + " http://localhost:11434/v1.");
    }
    Set<String> names = new TreeSet<>(FUNCTIONS.keySet());
    names.removeAll(isAskedFor ? Set.of() : ownFunctions(connection.getMetaData()));
    List<String> declared = names.stream().filter(setup.functionNames()::contains).toList();
    if (!declared.isEmpty()) {
      err.println(
          "Warning: --model does not apply to "
              + String.join(", ", declared)
              + ", which the YAML file declares.");
      names.removeAll(declared);
    }
    Map<String, String> values = new HashMap<>(System.getenv());
    values.put("MODEL", requireNonNullElse(name, USUAL_MODEL));
    values.put("MODEL_URL", requireNonNullElse(server, OPENAI));
    String prices = price == null && USUAL_MODEL.equals(values.get("MODEL")) ? USUAL_PRICE : price;
    if (prices == null && hasCeiling && isAskedFor && !names.isEmpty()) {
      throw new Mistake("maxCost needs the model's price. Give it with --price, or set maxCalls.");
    }
    setup.declare("the model's options", yaml(names, keys(hasKey, prices), !hasFile), values::get);
    return Optional.of(
            "Model: %s at %s, %s."
                .formatted(
                    values.get("MODEL"),
                    Engine.withoutSecrets(requireNonNullElse(server, OPENAI))
                        .replaceFirst("^\\w+://(?:[^/]*@)?([^/?]*).*", "$1"),
                    prices == null
                        ? "with no --price"
                        : "at a price of "
                            + prices.replace(",", " and ")
                            + " for a million tokens in and out"))
        .filter(unused -> !names.isEmpty());
  }

  private String keys(boolean hasKey, @Nullable String prices) {
    String keys =
        "kind: openai, url: '${MODEL_URL}', model: '${MODEL}', keepAnswers: 7d"
            + (hasKey ? ", apiKey: '${OPENAI_API_KEY}'" : "")
            + (skipsBadRows ? ", onBadRow: skip" : "");
    if (prices == null) {
      return keys;
    }
    Matcher parts = PRICE.matcher(prices);
    if (!parts.matches()) {
      throw new Misuse(
          "--price takes the prices of a million input tokens and of a million output tokens, as in"
              + " --price 0.15,0.60.");
    }
    return keys
        + ", costPerMillionInputTokens: "
        + parts.group(1)
        + ", costPerMillionOutputTokens: "
        + parts.group(2);
  }

  private String yaml(Set<String> names, String keys, boolean embeds) {
    if (scoreRange != null && !scoreRange.matches("-?\\d*\\.?\\d+, ?-?\\d*\\.?\\d+")) {
      throw new Misuse(
          "--score-range takes the lowest and the highest score, as in --score-range 0,10.");
    }
    String range = scoreRange == null ? "" : ", range: [" + scoreRange + "]";
    return names.stream()
        .map(
            name ->
                name
                    + ": {"
                    + FUNCTIONS.get(name)
                    + (name.equals("ai_score") ? range : "")
                    + ", "
                    + keys
                    + "}")
        .collect(
            Collectors.joining(
                ", ", "{functions: {", embeds ? "}, embeddings: {kind: local}}" : "}}"));
  }

  /** Some warehouses have these names built in, and do not list them. */
  private static Set<String> ownFunctions(DatabaseMetaData database) throws SQLException {
    String product = database.getDatabaseProductName().toLowerCase(Locale.ROOT);
    if (!product.matches("postgresql|mariadb|mysql")) {
      return product.matches("h2|duckdb|sqlite") ? Set.of() : FUNCTIONS.keySet();
    }
    Set<String> names = new HashSet<>();
    try (ResultSet functions = database.getFunctions(null, null, "ai%")) {
      while (functions.next()) {
        names.add(functions.getString("FUNCTION_NAME").toLowerCase(Locale.ROOT));
      }
    }
    return names;
  }

  private static @Nullable String firstOf(@Nullable String given, String... variables) {
    return given != null
        ? given
        : Stream.of(variables)
            .map(System::getenv)
            .filter(value -> value != null && !value.isBlank())
            .findFirst()
            .orElse(null);
  }
}
