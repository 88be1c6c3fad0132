package dev.winnow.jdbc.internal.operator;

import dev.winnow.internal.decide.Accuracy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a pilot predicts for an operator.
 *
 * @param clueCost what an approximate query will spend on embedding and on a function that ranks
 * @param clueSeconds the time that those will take
 */
public record Quote(
    List<Price> prices,
    List<String> bestColumns,
    List<String> notes,
    double clueCost,
    double clueSeconds) {
  /**
   * The calls for one promise, after the pilot's.
   *
   * @param error null unless the promise is an estimate's; 0 for the exact numbers
   * @param labelAccuracy null unless the promise is a predicted value's; 1 for the exact answers
   */
  public record Price(
      Accuracy accuracy, @Nullable Double error, @Nullable Double labelAccuracy, long calls) {
    public static Price ofRows(Accuracy accuracy, long calls) {
      return new Price(accuracy, null, null, calls);
    }

    public static Price ofError(Accuracy accuracy, double error, long calls) {
      return new Price(accuracy, error, null, calls);
    }

    public static Price ofLabels(double rho, double labelAccuracy, long calls) {
      return new Price(new Accuracy(0, 0, rho), null, labelAccuracy, calls);
    }

    public boolean isExact() {
      return error != null
          ? error == 0
          : labelAccuracy != null ? labelAccuracy == 1 : accuracy.isExact();
    }
  }
}
