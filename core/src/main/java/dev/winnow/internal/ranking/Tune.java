package dev.winnow.internal.ranking;

/** Temporary. */
public final class Tune {
  static final double DAMP = of("damp", 10);
  static final double RECAL = of("recal", 1.0);

  public static double of(String name, double value) {
    return Double.parseDouble(System.getProperty("t." + name, "" + value));
  }
}
