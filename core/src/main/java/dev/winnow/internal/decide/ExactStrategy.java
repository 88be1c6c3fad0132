package dev.winnow.internal.decide;

import java.util.List;
import java.util.stream.IntStream;

/** Asks about every input. */
public final class ExactStrategy implements Strategy {
  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates, oracle);
    ledger.askAll(Purpose.BAND);
    return ledger.decision(IntStream.empty(), Guarantee.EXACT, List.of());
  }
}
