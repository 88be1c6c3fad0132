package dev.winnow.internal.ranking;

import java.util.function.IntPredicate;

/** Notices a score whose order the labels contradict, as when the matches lie in its middle. */
final class ScoreCheck {
  private static final int STRETCHES = 64;

  /** A logarithm of a likelihood ratio that chance alone hardly ever reaches. */
  private static final double EVIDENCE = 9;

  private ScoreCheck() {}

  /**
   * Whether some stretch matches clearly more often than all above it. The best score comes first.
   */
  static boolean isContradicted(int[] labelled, IntPredicate isMatch) {
    int[] matchesAbove = new int[labelled.length + 1];
    for (int place = 0; place < labelled.length; place++) {
      matchesAbove[place + 1] = matchesAbove[place] + (isMatch.test(labelled[place]) ? 1 : 0);
    }
    int stride = 1 + labelled.length / STRETCHES;
    for (int from = stride; from < labelled.length; from += stride) {
      for (int to = from + stride; to <= labelled.length; to += stride) {
        int above = matchesAbove[from];
        int within = matchesAbove[to] - above;
        if ((double) within / (to - from) > (double) above / from
            && logLikelihood(above, from)
                    + logLikelihood(within, to - from)
                    - logLikelihood(above + within, to)
                > EVIDENCE) {
          return true;
        }
      }
    }
    return false;
  }

  private static double logLikelihood(double matches, double labels) {
    return matches == 0 || matches == labels
        ? 0
        : matches * Math.log(matches / labels) + (labels - matches) * Math.log1p(-matches / labels);
  }
}
