package dev.winnow.internal;

import java.util.function.BooleanSupplier;

/** The person who waits for a statement, and who must agree before it spends much. */
public interface Attendant {
  Attendant NOBODY =
      new Attendant() {
        @Override
        public boolean allows(Forecast forecast) {
          return true;
        }

        @Override
        public boolean agreesTo(Forecast forecast, BooleanSupplier isStopped) {
          return true;
        }

        @Override
        public void hearOfWait() {}
      };

  /**
   * What a statement has spent, and expects to spend further on one function.
   *
   * @param cost with the calls in flight at their highest price
   * @param nextCost the highest price of the request that waits to be sent
   * @param isMeasured false while the further cost rests on highest prices, as no call has ended
   */
  record Forecast(
      String function,
      Tariff tariff,
      long calls,
      double cost,
      long furtherCalls,
      double furtherCost,
      double nextCost,
      boolean isMeasured) {}

  /** What is known of a function's price. */
  enum Tariff {
    PRICED,
    MODEL_WITHOUT_PRICE
  }

  /** Whether the next request may go without a question. It must not block. */
  boolean allows(Forecast forecast);

  /** Asks, on the statement's own thread. After a yes, {@link #allows} must allow as much. */
  boolean agreesTo(Forecast forecast, BooleanSupplier isStopped);

  /** The statement waits for another process, which is paying for the same answers. */
  void hearOfWait();

  /** A warning on an operator that is about to pay for up to this many inputs. */
  default void hearWarning(String warning, long inputs) {}
}
