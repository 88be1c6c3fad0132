package dev.winnow.cli.internal.rows;

import java.util.regex.Pattern;

/** Tells the texts that a spreadsheet would run. */
public final class Formulas {
  private static final Pattern START =
      Pattern.compile("[\\s\\p{Z}]*+[-=+@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r\n]");

  private Formulas() {}

  public static boolean looksLikeOne(String text) {
    return START.matcher(text).lookingAt();
  }
}
