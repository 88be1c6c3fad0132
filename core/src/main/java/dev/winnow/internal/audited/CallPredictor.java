package dev.winnow.internal.audited;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.internal.ranking.Learner;
import dev.winnow.internal.ranking.Preview;
import java.util.BitSet;
import java.util.List;

/** Predicts the audited strategy's calls from a small pilot. */
public final class CallPredictor {
  private static final double PILOT_SHARE = 0.03;
  private static final int SMALLEST_PILOT = 30;

  /** On a large table this many labels predict as well as more, and keep the pilot cheap. */
  private static final int LARGEST_PILOT = 2000;

  /**
   * The query will learn a better ranking, the more so the fewer labels of the rarer kind the pilot
   * has.
   */
  private static final double SHARPENING = 8;

  private static final double LEAST_SHARPENING = 1.18;
  private static final double MOST_SHARPENING = 1.5;

  /**
   * On text it learns the more, the more of the labels the pilot explains already. Vectors show
   * most of what they know from the start.
   */
  private static final double TEXT_SHARPENING = 4;

  private static final double LEAST_TEXT_SHARPENING = 1.05;
  private static final double POWER_WITH_WORDS = 4;
  private static final double POWER_WITH_VECTORS = 8;

  /** What clues are bought for, and trust is judged by, if the first targets are exact. */
  private static final double USUAL_TARGET = 0.9;

  private final Ledger ledger;
  private final Learner learner;
  private final Reliance reliance;

  private CallPredictor(Ledger ledger, Learner learner, Reliance reliance) {
    this.ledger = ledger;
    this.learner = learner;
    this.reliance = reliance;
  }

  /** The first of the targets are the query's own. */
  public static PredictedCalls estimate(
      Candidates candidates, Oracle oracle, List<Accuracy> targets, Reliance reliance, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    Learner learner = new Learner(ledger, RandomStreams.of(seed));
    int pilot = pilotSize(candidates);
    oracle.forecast(pilot);
    learner.repeatablePilot(pilot);
    return new CallPredictor(ledger, learner, reliance).predict(targets, seed);
  }

  static int pilotSize(Candidates candidates) {
    return (int) Math.max(SMALLEST_PILOT, Math.min(LARGEST_PILOT, PILOT_SHARE * candidates.size()));
  }

  private PredictedCalls predict(List<Accuracy> targets, long seed) {
    Accuracy own =
        targets.get(0).isExact()
            ? new Accuracy(USUAL_TARGET, USUAL_TARGET, targets.get(0).rho())
            : targets.get(0);
    Prediction prediction = withClues(own, seed);
    long proving = calls(prediction, own, Reliance.NONE);
    return new PredictedCalls(
        targets.stream().map(target -> calls(prediction, target, reliance)).toList(),
        learner.ranker().bestColumns(3),
        reliance != Reliance.NONE
            ? List.of()
            : TrustAdvice.on(proving, proving - calls(prediction, own, Reliance.RANKING)).stream()
                .toList());
  }

  /**
   * A join's matches are too rare for a sample to stand for the rest, so there the clues are only
   * priced.
   */
  private Prediction withClues(Accuracy own, long seed) {
    Prediction prediction = sharpened(learner.refit());
    Preview preview = new Preview(ledger::isChecked, ledger.candidates().size(), seed);
    while (!ledger.candidates().clues().offers().isEmpty()
        && learner.buyClues((double) calls(prediction, own, reliance), preview.sample())) {
      prediction = learner.hasLead() ? prediction : sharpened(preview.spread(learner.refit()));
    }
    return prediction;
  }

  private Prediction sharpened(float[] chances) {
    List<Feature> leading = learner.ranker().featuresOfBestColumn();
    if (leading.stream().anyMatch(Feature::isWide)) {
      double power =
          leading.stream().anyMatch(VectorFeature.class::isInstance)
              ? POWER_WITH_VECTORS
              : POWER_WITH_WORDS;
      return new Prediction(
          ledger,
          SharpenedChances.of(
              chances,
              LEAST_TEXT_SHARPENING
                  + TEXT_SHARPENING * Math.pow(SharpenedChances.explained(chances), power)));
    }
    BitSet answered = ledger.answered();
    long matches = answered.stream().filter(ledger::isMatch).count();
    long rarer = Math.min(matches, answered.cardinality() - matches);
    double sharpening = Math.min(MOST_SHARPENING, LEAST_SHARPENING + SHARPENING / (rarer + 1));
    return new Prediction(ledger, SharpenedChances.of(chances, sharpening));
  }

  private long calls(Prediction prediction, Accuracy target, Reliance relying) {
    if (target.recall() == 0 || target.precision() == 0) {
      return 0;
    }
    if (target.isExact()) {
      return ledger.uncheckedCount();
    }
    Split split =
        SplitSearch.of(ledger, prediction, learner.tieOrder(), target, relying).cheapest();
    double exploring =
        learner.hasLead()
            ? 0
            : split.horizon().beyond().count() * Training.exploredShare(prediction, target);
    return Math.round(
        exploring == 0
            ? split.plan().calls()
            : Math.min(
                split.plan().calls() + exploring,
                (double) calls(prediction, target, Reliance.NONE)));
  }
}
