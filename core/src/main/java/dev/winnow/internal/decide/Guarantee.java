package dev.winnow.internal.decide;

/** What the promise rests on. */
public enum Guarantee {
  EXACT("exact"),
  ANY_DATA("any data"),
  TRUSTED_RANKING("trusted ranking"),
  UNIFORM_PRIOR("uniform prior"),
  GIVEN_STATISTICS("given statistics");

  private final String label;

  Guarantee(String label) {
    this.label = label;
  }

  /** The words in the report. */
  public String label() {
    return label;
  }
}
