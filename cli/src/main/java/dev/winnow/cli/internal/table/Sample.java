package dev.winnow.cli.internal.table;

/** A cell that a message names. */
record Sample(String text, String place, long number) {
  @Override
  public String toString() {
    return FileNotes.quoted(text) + " on " + place + " " + number;
  }
}
