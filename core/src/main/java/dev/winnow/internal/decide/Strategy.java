package dev.winnow.internal.decide;

/** Decides which inputs to call, accept and discard. */
public interface Strategy {
  /** The same candidates, known answers and seed give the same decision. */
  Decision decide(Candidates candidates, Oracle oracle, long seed);
}
