package dev.winnow.internal.estimate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads from each draw what is certain of the figures, and what is likely. */
final class Survey {
  /** A draw with fewer shares of a group says less than the one before it. */
  private static final int ENOUGH_SHARES = 300;

  private final EstimatedRows table;
  private final FigureSet figures;
  private final Map<Figure, Profile> profiles = new HashMap<>();
  private final Map<Integer, double[]> usual = new HashMap<>();
  private final double[] nothing;

  Survey(EstimatedRows table, FigureSet figures) {
    this.table = table;
    this.figures = figures;
    nothing = new double[table.scenarios().count()];
  }

  /** Null until a draw has held an input that the figure depends on. */
  @Nullable Profile profile(Figure figure) {
    return profiles.get(figure);
  }

  /** Each scenario's mean chance in a group. */
  double[] usual(int group) {
    return usual.getOrDefault(group, nothing);
  }

  /** The rates are those of the draw, by stratum. */
  void take(Knowledge knowledge, Beliefs beliefs, double[] rates) {
    for (int group = 0; group < figures.groups(); group++) {
      double rate = rates[table.groups().get(group).stratum()];
      if (!figures.isShown(group)) {
        findRow(knowledge, group);
      }
      if (rate > 0 && rate < 1) {
        learnUsual(knowledge.listing(), beliefs, group);
      }
      for (Figure figure : figures.of(group)) {
        figure.applyBounds();
        if (rate >= 1) {
          takeWhole(knowledge, beliefs, figure);
        } else if (rate > 0) {
          takeSample(knowledge, beliefs, figure, rate);
        }
      }
    }
  }

  private void findRow(Knowledge knowledge, int group) {
    Arrays.stream(knowledge.listing().sharesOf(group))
        .filter(knowledge::hasRow)
        .findFirst()
        .ifPresent(
            share -> {
              figures.markFound(group);
              knowledge.draw().witness(knowledge.listing().input(share));
            });
  }

  private void takeWhole(Knowledge knowledge, Beliefs beliefs, Figure figure) {
    Listing listing = knowledge.listing();
    Payoff payoff = new Payoff(listing, table.scenarios());
    Form form = Double.isNaN(figure.guess()) ? Form.plain(figure.measure()) : figure.centred();
    Profile.Builder profile = new Profile.Builder();
    DoubleSummaryStatistics total = new DoubleSummaryStatistics();
    double above = 0;
    double below = 0;
    for (int share : listing.sharesOf(figure.group())) {
      if (knowledge.isSettled(listing.input(share))) {
        total.accept(payoff.amount(share, form).mean(knowledge::weight));
        continue;
      }
      Spread spread = payoff.amount(share, form).spread(beliefs::chance);
      total.accept(spread.guess());
      above += spread.above();
      below += spread.below();
      if (!spread.isSure()) {
        profile.add(spread, 1);
      }
    }
    figure.predict(total.getSum());
    figure.applyCertain(form, total.getSum() - below, total.getSum() + above);
    profiles.put(figure, profile.build(0));
  }

  /**
   * An input that this run has called stands for others that it has not, unless each draw is likely
   * to hold it.
   */
  private void takeSample(Knowledge knowledge, Beliefs beliefs, Figure figure, double rate) {
    Listing listing = knowledge.listing();
    EstimatedRows.Group totals = table.groups().get(figure.group());
    Payoff payoff = new Payoff(listing, table.scenarios());
    Form form = figure.centred();
    double[] chances = usual(figure.group());
    Profile.Builder profile = new Profile.Builder();
    double total = totals.expected(form, chances);
    double variance = 0;
    for (int share : listing.sharesOf(figure.group())) {
      int input = listing.input(share);
      payoff.amount(share, form);
      double beyondUsual =
          payoff.mean(knowledge.isSettled(input) ? knowledge::weight : beliefs::chance)
              - payoff.mean((unused, scenario) -> chances[scenario]);
      total += beyondUsual;
      variance += beyondUsual * beyondUsual * (1 - listing.chance(listing.firstEntry(share)));
      Spread spread = payoff.spread(beliefs::blindChance);
      double count = 1 / listing.chance(listing.firstEntry(share));
      boolean comesAgain =
          count == 1
              || listing.row(listing.firstEntry(share))
                  != listing.row(listing.firstEntry(share + 1) - 1);
      if (!spread.isSure() && !(comesAgain && knowledge.isSettled(input))) {
        profile.add(spread.dividedBy(count), count);
      }
    }
    Profile built = profile.build(variance * rate * table.strata().get(totals.stratum()).size());
    Profile earlier = profiles.get(figure);
    if (earlier == null || built.seen() >= Math.min(ENOUGH_SHARES, earlier.seen())) {
      profiles.put(figure, built);
      figure.predict(total);
      figure.applyBounds();
    }
  }

  private void learnUsual(Listing listing, Beliefs beliefs, int group) {
    int[] inputs = listing.inputsIn(group).toArray();
    if (inputs.length >= (usual.containsKey(group) ? ENOUGH_SHARES : 1)) {
      double[] chances = new double[nothing.length];
      for (int scenario : table.groups().get(group).sums().keySet()) {
        chances[scenario] =
            Arrays.stream(inputs)
                .mapToDouble(input -> beliefs.chance(input, scenario))
                .average()
                .orElseThrow();
      }
      usual.put(group, chances);
    }
  }
}
