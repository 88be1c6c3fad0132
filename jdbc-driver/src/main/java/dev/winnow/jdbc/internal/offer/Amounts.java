package dev.winnow.jdbc.internal.offer;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rough figures for the report's notes. */
final class Amounts {
  private Amounts() {}

  static String of(double amount) {
    return new BigDecimal(amount, new MathContext(2)).stripTrailingZeros().toPlainString();
  }
}
