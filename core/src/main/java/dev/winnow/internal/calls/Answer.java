package dev.winnow.internal.calls;

import dev.winnow.ReturnType;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a function returned: a {@code Boolean}, {@code Long}, {@code Double} or {@code String}, or
 * NULL.
 *
 * @param isSkipped whether this is the NULL that stands in for a bad row, and is never remembered
 */
public record Answer(@Nullable Object value, boolean isSkipped) implements CallResult {
  public static final Answer NULL = new Answer(null);

  public static final Answer SKIPPED = new Answer(null, true);

  private static final Answer TRUE = new Answer(true);
  private static final Answer FALSE = new Answer(false);

  public Answer(@Nullable Object value) {
    this(value, false);
  }

  /**
   * Checks a value against the declared type. Nothing is guessed: 2 is no boolean, 1.5 no integer.
   */
  public static CallResult of(@Nullable Object value, ReturnType type) {
    if (value == null) {
      return NULL;
    }
    Object converted =
        switch (type) {
          case BOOLEAN -> value instanceof Boolean ? value : truth(whole(value));
          case INTEGER -> whole(value);
          case DOUBLE ->
              value instanceof Number number && !Double.isNaN(number.doubleValue())
                  ? (Object) number.doubleValue()
                  : null;
          case TEXT -> value instanceof CharSequence ? value.toString() : null;
        };
    if (converted == null) {
      String name = type.name().toLowerCase(Locale.ROOT);
      return CallFailure.permanent(
              "it returned a "
                  + value.getClass().getSimpleName()
                  + " that is not a valid "
                  + name
                  + ". Check \"returns\" in its declaration")
          .ofRow();
    }
    return converted instanceof Boolean truth ? (truth ? TRUE : FALSE) : new Answer(converted);
  }

  private static @Nullable Boolean truth(@Nullable Long number) {
    return (number != null && (number == 0 || number == 1)) ? (Boolean) (number == 1) : null;
  }

  private static @Nullable Long whole(Object value) {
    try {
      return value instanceof Number
          ? (Long) new BigDecimal(value.toString()).longValueExact()
          : null;
    } catch (ArithmeticException | NumberFormatException e) {
      return null;
    }
  }
}
