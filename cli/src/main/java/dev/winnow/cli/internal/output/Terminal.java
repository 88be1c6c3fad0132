package dev.winnow.cli.internal.output;

/** What may be written to a terminal. */
public final class Terminal {
  private Terminal() {}

  /** Whether standard error is one. Java cannot tell by itself, so the launcher says. */
  public static boolean isAttached() {
    return Boolean.getBoolean("winnow.terminal");
  }

  /** Whether someone sees standard error and can answer, though the terminal may be a dumb one. */
  public static boolean hasPerson() {
    return Boolean.getBoolean("winnow.person");
  }

  /** Whether standard input is a pipe or a file. */
  public static boolean isInputPiped() {
    return Boolean.getBoolean("winnow.piped");
  }

  /** With control characters spelt out, so that a row's text cannot drive the terminal. */
  public static String printable(String text, boolean keepLines) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\n\r\t".indexOf(c);
      if (!Character.isISOControl(c) || (c == '\n' && keepLines)) {
        shown.append(c);
      } else {
        shown.append(named >= 0 ? "\\" + "nrt".charAt(named) : "\\x%02x".formatted((int) c));
      }
    }
    return shown.toString();
  }
}
