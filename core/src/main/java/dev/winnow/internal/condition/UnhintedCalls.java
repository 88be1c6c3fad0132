package dev.winnow.internal.condition;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;

import dev.winnow.internal.WinnowException;
import java.util.Locale;

/** What is left of the calls that a statement may make where its user wrote no hint. */
public final class UnhintedCalls {
  public static final long USUAL_LIMIT = 10_000;

  private final long limit;
  private final String limitName;
  private final String advice;
  private long made;

  public UnhintedCalls(long limit, String limitName, String advice) {
    this.limit = limit;
    this.limitName = limitName;
    this.advice = advice;
  }

  public long left() {
    return limit - made;
  }

  public void count(long calls) {
    made += calls;
  }

  public void require(long further) {
    if (further > left()) {
      throw exceededBy(further);
    }
  }

  public WinnowException exceededBy(long further) {
    return new WinnowException(
        LIMIT_REACHED,
        String.format(
            Locale.ROOT,
            "This statement needs up to %,d calls that no hint has agreed to, more than %s (%,d)."
                + " %s",
            made + further,
            limitName,
            limit,
            advice));
  }
}
