package dev.winnow.calcite.internal.hint;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.AuditedStrategy;
import dev.winnow.internal.audited.TrustingStrategy;
import dev.winnow.internal.budget.BudgetStrategy;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.ExactStrategy;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.estimate.Tolerance;
import dev.winnow.internal.paper.GroupStatistics;
import dev.winnow.internal.paper.KnownStrategy;
import dev.winnow.internal.paper.PaperOptions;
import dev.winnow.internal.paper.SampledStrategy;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checked options of one block, with the connection's defaults filled in. */
public final class Hint {
  public static final String EXACT = "exact";
  public static final String AUDITED = "audited";
  public static final String SAMPLED = "sampled";
  public static final String KNOWN = "known";

  public static final String COVERS = "covers";

  private static final Map<String, String> EXAMPLES = Map.of("error", "0.05", "margin", "50");

  private static final double DEFAULT_RHO = 0.95;
  private static final Set<String> OWN_OPTIONS =
      Set.of(
          "precision recall rho group score features strategy statistics budget seed key covers error margin per accuracy trust embedding"
              .split(" "));
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?");

  private final Map<String, String> options;
  private final String strategy;
  private final Accuracy accuracy;
  private final PaperOptions paperOptions;

  private Hint(Map<String, String> options) {
    this.options = options;
    strategy = word(options.getOrDefault("strategy", AUDITED));
    rejectUnknownOptions();
    new Contradictions(options.keySet(), strategy, scoreCall().isPresent()).reject();
    accuracy = new Accuracy(share("precision"), share("recall"), rho());
    Map<String, String> further = new TreeMap<>(options);
    further.keySet().retainAll(PaperOptions.NAMES);
    further.replaceAll((name, value) -> word(value));
    paperOptions = PaperOptions.parse(strategy.equals(EXACT) ? AUDITED : strategy, further);
    rejectMalformedValues();
  }

  /**
   * Checks a block's options. The defaults are the connection's precision, recall, rho, seed and
   * covers.
   */
  public static Hint of(Map<String, String> written, Map<String, String> defaults) {
    Map<String, String> options = new TreeMap<>(written);
    if (!EXACT.equalsIgnoreCase(written.get("strategy"))) {
      defaults.forEach(
          (name, value) -> {
            boolean isOverruled =
                written.containsKey("error")
                    ? name.equals(COVERS)
                    : name.equals("recall") && written.containsKey("budget");
            if (!isOverruled) {
              options.putIfAbsent(name, value);
            }
          });
    }
    return new Hint(options);
  }

  public static Hint exact() {
    return of(Map.of("strategy", EXACT), Map.of());
  }

  /** For a column, whose every input is called. */
  public Hint everyInput() {
    Map<String, String> kept = new TreeMap<>(options);
    kept.keySet().retainAll(Set.of("key"));
    kept.put("strategy", EXACT);
    return new Hint(kept);
  }

  /**
   * For a statement that lists rows under a hint with an error. A budget is kept before a recall.
   */
  public Hint forRows() {
    Map<String, String> kept = new TreeMap<>(options);
    kept.keySet()
        .removeAll(
            budget().isPresent()
                ? Set.of("error", "margin", "recall", "per", "trust")
                : Set.of("error", "margin"));
    kept.putIfAbsent(COVERS, "statement");
    return new Hint(kept);
  }

  /** For one of so many operators, whose promises then hold together with the chance rho. */
  public Hint sharingRho(int operators) {
    Map<String, String> shared = new TreeMap<>(options);
    double rho = Math.pow(rho(), 1.0 / operators);
    double rounded = Math.ceil(rho * 1e4 - 1e-9) / 1e4;
    shared.put("rho", Double.toString(rounded < 1 ? rounded : Math.min(rho, Math.nextDown(1.0))));
    return new Hint(shared);
  }

  /** The nearest hint whose promise holds for any slice of the rows. */
  public Hint forAnySlice() {
    if (budget().isEmpty()) {
      return everyInput();
    }
    Map<String, String> checked = new TreeMap<>(options);
    checked.put("precision", "1");
    return new Hint(checked);
  }

  /**
   * Whether the promise is for the rows that the statement goes on to use, and not for its block.
   */
  public boolean coversStatement() {
    return word(options.getOrDefault(COVERS, options.containsKey("error") ? "statement" : "block"))
        .equals("statement");
  }

  /** All options in a fixed order. {@link #of} reads them back to an equal hint. */
  public Map<String, String> options() {
    return Collections.unmodifiableMap(options);
  }

  /** The same for hints that ask for the same, however they are written. */
  public String meaning() {
    List<List<String>> columns =
        Stream.of("group", "features", "score", "statistics", "key")
            .map(option -> names(option).stream().map(ColumnName::folded).toList())
            .toList();
    return List.of(
            strategy,
            accuracy.precision(),
            accuracy.recall(),
            accuracy.rho(),
            budget().orElse(-1),
            seed().isPresent() ? seed().getAsLong() : "",
            columns,
            paperOptions.meaning())
        + (per().isEmpty() ? "" : "per" + per().stream().map(ColumnName::folded).toList())
        + tolerance().map(Tolerance::toString).orElse("")
        + scoreCall().map(ScoreCall::meaning).orElse("")
        + (embedding().isEmpty()
            ? ""
            : "embedding" + embedding().stream().map(ColumnName::folded).toList())
        + (predicts() ? "accuracy" + labelAccuracy() : "")
        + (trustsRanking() ? "trust" : "");
  }

  /**
   * Whether every input of a condition will be called, be it for {@code EXACT} or for targets of 1.
   */
  public boolean isExact() {
    return accuracy.isExact() && budget().isEmpty() && !options.containsKey("error");
  }

  public String strategyName() {
    return isExact() ? EXACT : strategy;
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  /** Whether a function in the select list may be predicted. */
  public boolean predicts() {
    return labelAccuracy() < 1;
  }

  /** The share of the rows that must carry such a function's own answer. */
  public double labelAccuracy() {
    return share("accuracy");
  }

  public boolean trustsRanking() {
    return options.containsKey("trust");
  }

  /** The columns that hold vectors. */
  public List<ColumnName> embedding() {
    return names("embedding");
  }

  /** Empty unless the score is a function's. */
  public Optional<ScoreCall> scoreCall() {
    return Optional.ofNullable(options.get("score")).flatMap(ScoreCall::of);
  }

  /** Empty unless it asks for estimates. */
  public Optional<Tolerance> tolerance() {
    return options.containsKey("error")
        ? Optional.of(new Tolerance(number("error", 0), number("margin", 0), rho()))
        : Optional.empty();
  }

  /** The columns in each of whose groups precision and recall must hold. */
  public List<ColumnName> per() {
    return names("per");
  }

  public OptionalLong budget() {
    return wholeNumber("budget");
  }

  public OptionalLong seed() {
    return wholeNumber("seed");
  }

  public long seedOrFresh() {
    return seed().orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 48));
  }

  public List<ColumnName> group() {
    return names("group");
  }

  public List<ColumnName> features() {
    return names("features");
  }

  public Optional<ColumnName> score() {
    return name("score");
  }

  public Optional<ColumnName> statistics() {
    return name("statistics");
  }

  /**
   * The column that identifies an input on a database where Winnow cannot compute a fingerprint.
   */
  public Optional<ColumnName> key() {
    return name("key");
  }

  /**
   * The strategy that the hint asks for.
   *
   * @param statistics for {@code known}: each group's row of the statistics table, if it has one
   */
  public Strategy strategy(List<@Nullable GroupStatistics> statistics) {
    return switch (strategyName()) {
      case EXACT -> new ExactStrategy();
      case SAMPLED -> new SampledStrategy(accuracy, budget(), paperOptions);
      case KNOWN -> new KnownStrategy(accuracy, budget(), paperOptions, statistics);
      default ->
          budget().isPresent()
              ? new BudgetStrategy(accuracy.precision(), accuracy.rho(), budget().getAsLong())
              : trustsRanking() ? new TrustingStrategy(accuracy) : new AuditedStrategy(accuracy);
    };
  }

  private void rejectUnknownOptions() {
    Set<String> names = new HashSet<>(OWN_OPTIONS);
    names.addAll(PaperOptions.NAMES);
    for (String name : options.keySet()) {
      if (!names.contains(name)) {
        throw bad("APPROX has no option \"" + name + "\". " + Spelling.suggest(name, names));
      }
    }
    List<String> strategies = List.of(AUDITED, SAMPLED, KNOWN);
    if (!strategies.contains(strategy) && !strategy.equals(EXACT)) {
      throw bad(
          "There is no strategy \"" + strategy + "\". " + Spelling.suggest(strategy, strategies));
    }
  }

  private void rejectMalformedValues() {
    List.of("group", "features", "per", "embedding").forEach(this::names);
    share("accuracy");
    if (!word(options.getOrDefault("trust", "ranking")).equals("ranking")) {
      throw bad(
          "trust must be ranking, but is "
              + options.get("trust")
              + ". To trust nothing, leave it out.");
    }
    List.of("score", "statistics", "key").forEach(this::name);
    List.of("seed", "budget").forEach(this::wholeNumber);
    if (!coversStatement() && !word(options.getOrDefault(COVERS, "block")).equals("block")) {
      throw bad("covers must be block or statement, but is " + options.get(COVERS) + ".");
    }
    double error = number("error", 1);
    if (error <= 0 || error > 1) {
      throw bad(
          "error must lie above 0 and be at most 1, but is "
              + withAdvice("error", error)
              + (error == 0 ? " For exact numbers, write /*+ EXACT */." : ""));
    }
    if (!(number("margin", 0) >= 0 && Double.isFinite(number("margin", 0)))) {
      throw bad(
          "margin is a distance, and cannot be negative or infinite, but is "
              + options.get("margin")
              + ".");
    }
    if (budget().orElse(0) < 0) {
      throw bad("budget is a number of calls, and cannot be negative.");
    }
  }

  private double share(String name) {
    double value = number(name, 1);
    if (value < 0 || value > 1) {
      throw bad(name + " must lie between 0 and 1, but is " + withAdvice(name, value));
    }
    return value;
  }

  private double rho() {
    double value = number("rho", DEFAULT_RHO);
    if (value <= 0 || value >= 1) {
      throw bad(
          "rho must lie strictly between 0 and 1, but is "
              + withAdvice("rho", value)
              + (value == 1 ? " For certainty, write /*+ EXACT */." : ""));
    }
    return value;
  }

  private String withAdvice(String name, double value) {
    String written = options.get(name) + ".";
    if (value <= 1 || value > 100) {
      return written;
    }
    String share = BigDecimal.valueOf(value).movePointLeft(2).stripTrailingZeros().toPlainString();
    return written + " For a percentage, write " + name + "=" + share + ".";
  }

  private double number(String name, double absent) {
    String text = options.get(name);
    if (text == null) {
      return absent;
    }
    if (!DECIMAL.matcher(word(text)).matches()) {
      throw bad(
          "%s must be one number with a decimal point, as in %s=%s, but is %s."
              .formatted(name, name, EXAMPLES.getOrDefault(name, "0.9"), text));
    }
    return Double.parseDouble(word(text));
  }

  private OptionalLong wholeNumber(String name) {
    String text = options.get(name);
    try {
      return text == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(word(text)));
    } catch (NumberFormatException e) {
      throw bad("%s must be a whole number, as in %s=2500, but is %s.".formatted(name, name, text));
    }
  }

  private List<ColumnName> names(String option) {
    String text = options.get(option);
    return text == null || (option.equals("score") && scoreCall().isPresent())
        ? List.of()
        : ColumnName.listOf(option, text);
  }

  private Optional<ColumnName> name(String option) {
    List<ColumnName> names = names(option);
    if (names.size() > 1) {
      throw bad(option + " takes one name, but is " + options.get(option) + ".");
    }
    return names.stream().findFirst();
  }

  private static String word(String value) {
    return value.replace("\"", "").strip().toLowerCase(Locale.ROOT);
  }

  private static WinnowException bad(String message) {
    return new WinnowException(BAD_HINT, message);
  }
}
