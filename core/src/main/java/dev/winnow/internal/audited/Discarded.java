package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;

/**
 * The inputs that are dropped without a call: a prefix of a walk from the least likely up. The
 * prefix may be chosen after the fact, since recall can fail only if more than a fixed number of
 * matches hide, whichever prefix is kept.
 */
final class Discarded {
  private final Ledger ledger;
  private final Audit audit;
  private final HiddenErrors hidden;

  /**
   * For each length of the prefix, the matches seen in it, and its rows that were never checked.
   */
  private final long[] seenBefore;

  private final long[] skippedBefore;
  private int length;

  /**
   * Calls every input that shows heads. Those past the final prefix would be called in any case.
   */
  Discarded(Ledger ledger, Audit audit, HiddenErrors hidden) {
    this.ledger = ledger;
    this.audit = audit;
    this.hidden = hidden;
    int[] list = audit.list();
    length = list.length;
    ledger.ask(Purpose.RECALL_AUDIT, audit.toCall(0, length));
    seenBefore = new long[length + 1];
    skippedBefore = new long[length + 1];
    for (int i = 0; i < length; i++) {
      seenBefore[i + 1] = seenBefore[i] + (ledger.isMatch(list[i]) ? audit.heads()[i] : 0);
      skippedBefore[i + 1] =
          skippedBefore[i] + (ledger.isChecked(list[i]) ? 0 : ledger.candidates().weight(list[i]));
    }
  }

  boolean provesRecall(double recall, long sureRows) {
    return proves(length, recall, (double) sureRows);
  }

  /** Takes back the likeliest discarded inputs, most of the way to a proof, and calls them. */
  void takeBackSome(double recall, long sureRows, float[] chances) {
    int[] list = audit.list();
    double[] gained = new double[length + 1];
    for (int i = length - 1; i >= 0; i--) {
      // Hoping for twice the predicted matches makes the batch fall short rather than overshoot.
      gained[i] =
          gained[i + 1]
              + (skippedBefore[i + 1] - skippedBefore[i]) * Math.min(1, 2 * chances[list[i]]);
    }
    int low = 0;
    int high = Math.max(0, length - Settling.fewest(ledger));
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (proves(middle, recall, sureRows + gained[middle])) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    ledger.oracle().forecast(length - low);
    // A ranking that is wrong may find its matches much sooner, so a long way is gone in stages.
    int from = Math.max(low, length - Math.max(Settling.fewest(ledger), ledger.checkedCount() / 2));
    ledger.ask(Purpose.BAND, Arrays.copyOfRange(list, from, length));
    length = from;
  }

  private boolean proves(int prefix, double recall, double sureRows) {
    long missed = Math.min(skippedBefore[prefix], audit.bound(hidden, seenBefore[prefix]));
    return recall * missed <= (1 - recall) * sureRows + 1e-9;
  }
}
