package dev.winnow.internal.labels;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.ranking.Classifier;
import dev.winnow.internal.ranking.LogisticModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Guesses, from a pilot, how sure the predictions will be once a query has learned all that it
 * will.
 */
final class LearningCurve {
  /**
   * What further labels add to the log-odds of being right. Texts have more left to learn than
   * columns.
   */
  private static final double GAIN_ON_TEXT = 0.5;

  private static final double GAIN = 0.15;

  private LearningCurve() {}

  /**
   * It learns in steps, so that each step's labels test the step before. Only the sample's chances
   * mean anything.
   */
  static float[] chancesAtLength(
      Candidates candidates, List<Integer> labelled, IntUnaryOperator labelOf, int[] sample) {
    Classifier classifier = new Classifier(candidates);
    int learnt = 0;
    for (double share : new double[] {0.3, 0.5, 0.75, 1}) {
      for (; learnt < share * labelled.size(); learnt++) {
        classifier.learn(labelled.get(learnt), labelOf.applyAsInt(labelled.get(learnt)));
      }
      classifier.refit(Arrays.stream(sample));
    }
    float[] chances = classifier.chances();
    boolean hasText =
        candidates.clues() instanceof Clues.Learned learned
            && learned.features().list().stream().anyMatch(Feature::isWide);
    for (int input : sample) {
      chances[input] =
          (float)
              LogisticModel.chance(
                  (hasText ? GAIN_ON_TEXT : GAIN)
                      + Math.log(chances[input] / (1.0 - chances[input])));
    }
    return chances;
  }
}
