package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Ledger;

/** The size of the last batches, which trades calls past the proof against rounds of waiting. */
final class Settling {
  private Settling() {}

  static int fewest(Ledger ledger) {
    return Math.max(1, Math.min(64, ledger.checkedCount() / 50));
  }
}
