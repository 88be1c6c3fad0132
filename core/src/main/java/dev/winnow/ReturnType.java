package dev.winnow;

/** What a function returns, besides NULL. */
public enum ReturnType {
  /** A {@code Boolean}. */
  BOOLEAN,
  /** A whole number that fits a {@code long}. */
  INTEGER,
  /** Any {@code Number}, read as a {@code double}. */
  DOUBLE,
  /** A {@code String}. */
  TEXT
}
