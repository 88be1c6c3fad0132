package dev.winnow.internal.ranking;

import dev.winnow.internal.decide.Candidates;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Predicts one of many labels for each input, with its chance of being right. Each new label first
 * tests the prediction that was made without it, and those tests calibrate the chances.
 */
public final class Classifier {
  /** Past this, more labels cost more time and memory than they save calls. */
  private static final int MOST_LABELS = 15_000;

  /** How sure we are, before a round's tests, that the prior is as wide as it should be. */
  private static final double PRIOR_INERTIA = 20;

  private static final double NARROWEST_PRIOR = 0.3;
  private static final double WIDEST_PRIOR = 4;

  private static final double SUREST = 0.9999;

  private final Softmax model;
  private final int[] predictions;

  /** The log-odds that each prediction is right, as the model has them. */
  private final float[] confidences;

  private final TrackRecord record = new TrackRecord();
  private double slope;
  private double curvature = PRIOR_INERTIA;

  public Classifier(Candidates candidates) {
    model = new Softmax(new FlatColumns(Ranker.featuresOf(candidates.clues(), candidates.size())));
    predictions = new int[candidates.size()];
    confidences = new float[candidates.size()];
  }

  /** Takes a label, numbered from 0. No prediction changes before {@link #refit}. */
  public void learn(int input, int label) {
    if (model.classes() > 0) {
      record.add(confidences[input], predictions[input] == label);
    }
    if (label < model.classes()) {
      weighPrior(model.logOdds(input), label);
    }
    if (model.rows() < MOST_LABELS) {
      model.add(input, label);
    }
  }

  /** Predicts anew for these inputs. */
  public void refit(IntStream inputs) {
    double wanted = model.priorDeviation() * Math.max(0.7, Math.min(1.4, 1 + slope / curvature));
    model.widenPrior(
        Math.max(NARROWEST_PRIOR, Math.min(WIDEST_PRIOR, wanted)) / model.priorDeviation());
    slope = 0;
    curvature = PRIOR_INERTIA;
    model.fit();
    inputs.forEach(this::predict);
  }

  public int prediction(int input) {
    return predictions[input];
  }

  /** For each input, that its prediction is right. */
  public float[] chances() {
    DoubleUnaryOperator calibration = record.calibration();
    float[] chances = new float[confidences.length];
    for (int input = 0; input < chances.length; input++) {
      chances[input] = (float) LogisticModel.chance(calibration.applyAsDouble(confidences[input]));
    }
    return chances;
  }

  private void predict(int input) {
    double[] chances = Softmax.chances(model.logOdds(input));
    int best = 0;
    for (int label = 1; label < chances.length; label++) {
      best = chances[label] > chances[best] ? label : best;
    }
    predictions[input] = best;
    double right = Math.min(chances[best], SUREST);
    confidences[input] = (float) Math.log(right / (1 - right));
  }

  /**
   * Gathers a step of Newton's method toward the factor on the log-odds that predicts new labels
   * best.
   */
  private void weighPrior(double[] logOdds, int label) {
    double[] chances = Softmax.chances(logOdds);
    double mean =
        IntStream.range(0, chances.length).mapToDouble(i -> chances[i] * logOdds[i]).sum();
    slope += logOdds[label] - mean;
    curvature +=
        IntStream.range(0, chances.length)
            .mapToDouble(i -> chances[i] * (logOdds[i] - mean) * (logOdds[i] - mean))
            .sum();
  }
}
