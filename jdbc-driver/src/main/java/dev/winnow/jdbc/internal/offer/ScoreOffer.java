package dev.winnow.jdbc.internal.offer;

import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Inputs;
import dev.winnow.internal.decide.Offer;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Prospect;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.ranking.Association;
import dev.winnow.jdbc.internal.operator.KeptAnswers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code score=cheap(...)}. Where both functions have a price, the cheap one is first tried on
 * inputs that have a label, and is called for the rest only if what it tells there should pay for
 * that.
 */
final class ScoreOffer implements Offer {
  /** The trial may cost this share of the calls that are left, and takes at most so many inputs. */
  private static final double TRIAL_SHARE = 0.015;

  private static final int MOST_TRIED = 1000;

  /** Of the uncertainty that the answers take away, about this part shows as calls saved. */
  private static final double YIELD = 0.7;

  private final Condition.CallSite site;
  private final Inputs inputs;
  private final Meter meter;
  private final CallPrice dear;
  private final CallPrice cheap;
  private final Map<Integer, Integer> tried = new LinkedHashMap<>();
  private @Nullable KeptAnswers answers;
  private long missing;
  private String objection = "the run needed no ranking that it could add to";
  private Outlay outlay = Outlay.NONE;
  private boolean isBought;

  /** The inputs have the keyed values, of which the site takes its arguments. */
  ScoreOffer(Condition.CallSite site, Inputs inputs, CallPrice dear) {
    this.site = site;
    this.inputs = inputs;
    this.dear = dear;
    meter = dear.meter();
    cheap =
        new CallPrice(List.of(site.function()), meter, () -> answers().evaluation().timeCalling());
  }

  @Override
  public List<Feature> buy(Prospect prospect) {
    KeptAnswers kept = answers();
    if (missing > 0 && !isWorthBuying(prospect)) {
      return List.of();
    }
    int[] sample = prospect.sample();
    kept.evaluation().oracle().forecast(sample == null ? missing : sample.length);
    call(sample == null ? IntStream.range(0, inputs.size()).toArray() : sample);
    isBought = true;
    outlay = new Outlay(missing * cheap.cost(), missing * cheap.seconds());
    return Features.ofAnswers(site.function().name(), inputs.size(), kept::of).list();
  }

  Optional<String> note() {
    return isBought
        ? Optional.empty()
        : Optional.of(
            "The rows are not ranked by " + site.function().name() + ", since " + objection + ".");
  }

  Outlay outlay() {
    return outlay;
  }

  private boolean isWorthBuying(Prospect prospect) {
    if (missing >= meter.callsLeft()) {
      objection = "its calls would pass winnow.maxCalls";
      return false;
    }
    double rest = prospect.furtherCalls() * dear.cost();
    if (rest == 0 || !cheap.isPriced()) {
      return true;
    }
    if (cheap.cost() == 0) {
      tryOn(prospect, 1); // shows the price of its tokens
    }
    if (missing * cheap.cost() > Math.min(rest, meter.costLeft())) {
      objection =
          "its calls would cost about "
              + Amounts.of(missing * cheap.cost())
              + ", more than "
              + (rest < meter.costLeft() ? "they could save" : "winnow.maxCost leaves");
      return false;
    }
    tryOn(prospect, Math.min(MOST_TRIED, TRIAL_SHARE * rest / cheap.cost()));
    List<@Nullable Object> told = new ArrayList<>();
    tried.keySet().forEach(input -> told.add(answers().of(input)));
    objection =
        String.format(
            Locale.ROOT,
            "its answers for %,d inputs told too little to pay for the others",
            tried.size());
    return YIELD
            * Association.share(told, tried.values().stream().mapToInt(label -> label).toArray())
            * rest
        > missing * cheap.cost();
  }

  /** Until it has been tried on so many inputs in all. */
  private void tryOn(Prospect prospect, double count) {
    for (int i = 0; i < prospect.labelled().length && tried.size() < count; i++) {
      tried.putIfAbsent(prospect.labelled()[i], prospect.labels()[i]);
    }
    call(tried.keySet().stream().mapToInt(input -> input).toArray());
  }

  private void call(int[] some) {
    Oracle oracle = answers().evaluation().oracle();
    long before = oracle.calls();
    oracle.ask(Purpose.PILOT, some);
    missing -= oracle.calls() - before;
  }

  private KeptAnswers answers() {
    if (answers == null) {
      answers = KeptAnswers.recalling(site, inputs, meter);
      missing = answers.evaluation().mostCalls();
    }
    return answers;
  }
}
