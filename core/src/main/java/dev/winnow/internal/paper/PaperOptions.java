package dev.winnow.internal.paper;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The hint options of the paper's two strategies.
 *
 * @param sample the parameter of the sampling scheme; NaN for its default
 * @param replans how often to plan again with the answers so far
 */
public record PaperOptions(
    Sampling sampling,
    double sample,
    int replans,
    boolean logistic,
    boolean biGreedy,
    boolean correlated,
    double retrieveCost,
    double evaluateCost) {
  private static final Set<String> OF_SAMPLED =
      Set.of("sampling", "sample", "replan", "column", "retrieve_cost", "evaluate_cost");
  private static final Set<String> OF_KNOWN =
      Set.of("solver", "correlation", "retrieve_cost", "evaluate_cost");
  public static final Set<String> NAMES =
      Stream.concat(OF_SAMPLED.stream(), OF_KNOWN.stream()).collect(Collectors.toUnmodifiableSet());
  private static final int MOST_REPLANS = 20;

  /** How many inputs of each group are sampled. */
  public enum Sampling {
    SHARE,
    CONSTANT,
    TWO_THIRDS,
    ADAPTIVE
  }

  /** Stored decisions are found by this text, so it must not change. */
  public String meaning() {
    return List.of(
            sampling, sample, replans, logistic, biGreedy, correlated, retrieveCost, evaluateCost)
        .toString();
  }

  /** Checks lower-case options, all of which are among {@link #NAMES}. */
  public static PaperOptions parse(String strategy, Map<String, String> options) {
    for (String name : options.keySet()) {
      if (!(strategy.equals("sampled") && OF_SAMPLED.contains(name))
          && !(strategy.equals("known") && OF_KNOWN.contains(name))) {
        throw bad(
            "%s belongs to strategy=%s. Add that, or drop %s."
                .formatted(name, OF_SAMPLED.contains(name) ? "sampled" : "known", name));
      }
    }
    Sampling sampling =
        Sampling.valueOf(
            choice(options, "sampling", "share", "constant", "two_thirds", "adaptive")
                .toUpperCase(Locale.ROOT));
    double sample = number(options, "sample", Double.NaN);
    if (sample == 0 || (sampling == Sampling.SHARE && sample > 1)) {
      throw bad(
          "sample must be above 0, and as a share at most 1, as in sample=0.05. For a count, add"
              + " sampling=constant.");
    }
    double replans = number(options, "replan", 0);
    if (replans != Math.rint(replans) || replans > MOST_REPLANS) {
      throw bad("replan is a number of rounds, from 0 to " + MOST_REPLANS + ".");
    }
    double evaluateCost = number(options, "evaluate_cost", 3);
    if (evaluateCost == 0) {
      throw bad("evaluate_cost must be above 0.");
    }
    return new PaperOptions(
        sampling,
        sample,
        (int) replans,
        choice(options, "column", "best", "logistic").equals("logistic"),
        choice(options, "solver", "lp", "bigreedy").equals("bigreedy"),
        choice(options, "correlation", "independent", "unknown").equals("unknown"),
        number(options, "retrieve_cost", 1),
        evaluateCost);
  }

  /** The inputs to sample at first from a group of this size, out of so many in all. */
  double sampleSize(double group, double all, double precision) {
    return switch (sampling) {
      case SHARE -> sampleOr(0.05) * group;
      case CONSTANT -> Math.min(group, sampleOr(100));
      case TWO_THIRDS -> sampleOr(2.5 * precision) * group / Math.cbrt(all);
      case ADAPTIVE -> sampleOr(precision) * group / Math.cbrt(all);
    };
  }

  private double sampleOr(double usual) {
    return Double.isNaN(sample) ? usual : sample;
  }

  /** The first word is the default. */
  private static String choice(Map<String, String> options, String name, String... words) {
    String word = options.getOrDefault(name, words[0]);
    if (!List.of(words).contains(word)) {
      throw bad(name + " cannot be \"" + word + "\". " + Spelling.suggest(word, List.of(words)));
    }
    return word;
  }

  private static double number(Map<String, String> options, String name, double absent) {
    String text = options.get(name);
    if (text != null && !text.matches("\\d{1,9}(\\.\\d*)?|\\.\\d+")) {
      throw bad(name + " must be one number that is not negative, but is " + text + ".");
    }
    return text == null ? absent : Double.parseDouble(text);
  }

  private static WinnowException bad(String message) {
    return new WinnowException(BAD_HINT, message);
  }
}
