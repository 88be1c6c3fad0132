package dev.winnow.internal;

/** Winnow's one logger. Nothing that goes to it may hold a secret or a row's values. */
public final class Log {
  public static final System.Logger WINNOW = System.getLogger("dev.winnow");

  private Log() {}
}
