package dev.winnow.cli.internal.mistake;

/** Something that the user can put right. Its message is all that is shown. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Mistake(String message) {
    super(message);
  }
}
