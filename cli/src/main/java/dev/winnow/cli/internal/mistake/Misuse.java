package dev.winnow.cli.internal.mistake;

/** A flag with a value that it cannot have. */
public final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Misuse(String message) {
    super(message);
  }
}
