package dev.winnow.internal.decide;

/** What is known of an input. A condition that yields NULL is a non-match. */
public enum Verdict {
  UNKNOWN,
  MATCH,
  NON_MATCH
}
