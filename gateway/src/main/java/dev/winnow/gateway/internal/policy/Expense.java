package dev.winnow.gateway.internal.policy;

import java.math.BigDecimal;
import java.math.MathContext;

/** Calls, and their cost. */
public record Expense(long calls, double cost) {
  public static final Expense NOTHING = new Expense(0, 0);
  static final Expense UNLIMITED = new Expense(Long.MAX_VALUE, Double.POSITIVE_INFINITY);

  /** Rounded, since sums of decimal prices drift in binary. */
  Expense plus(long furtherCalls, double furtherCost) {
    return new Expense(
        calls + furtherCalls, Math.max(0, Math.rint((cost + furtherCost) * 1e9) / 1e9));
  }

  public static String money(double cost) {
    return new BigDecimal(cost, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
