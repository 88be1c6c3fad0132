package dev.winnow.jdbc.internal.dialect;

/** How the key of an input is read and written. */
public enum KeyType {
  /** Fits a signed 64-bit integer. */
  INTEGER,
  /** A whole number that may not, held as its digits. */
  DIGITS,
  TEXT
}
