package dev.winnow.internal.audited;

/**
 * Which inputs to accept, and how to audit both ends.
 *
 * @param top the place where the list to accept ends
 * @param rate of the precision audit; 0 for none
 * @param delta the precision audit's share of the chance of failure
 * @param calls expected from here on
 */
record Plan(Outlook outlook, int top, double rate, double delta, RecallPlan recall, double calls) {
  /** The place down to which inputs are nearly sure to be called. */
  double bandEnd() {
    return Math.max(top, recall.luckyCut());
  }
}
