package dev.winnow.jdbc.internal.operator;

import dev.winnow.internal.decide.Accuracy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a pilot predicts for an operator. */
public record Quote(List<Price> prices, List<String> bestColumns, String notes) {
  /**
   * The calls for one promise, after the pilot's.
   *
   * @param error null unless the promise is an estimate's; 0 for the exact numbers
   */
  public record Price(Accuracy accuracy, @Nullable Double error, long calls) {}
}
