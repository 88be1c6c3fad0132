package dev.winnow.jdbc.internal.scan;

/** A column that a ranking learns from. */
public record ClueColumn(String name, Role role, JoinSide side) {
  /** How it came to be one. */
  public enum Role {
    /** The function reads it. */
    ARGUMENT,
    FEATURE,
    /** The hint's {@code embedding}. */
    VECTOR
  }
}
