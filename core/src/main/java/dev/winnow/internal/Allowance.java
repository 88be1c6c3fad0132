package dev.winnow.internal;

/** Ceilings that several statements share, beside each one's own. Many threads use it at once. */
public interface Allowance {
  Allowance UNLIMITED =
      new Allowance() {
        @Override
        public void require(long calls, double cost) {}

        @Override
        public void book(long calls, double cost) {}

        @Override
        public void correct(double furtherCost) {}

        @Override
        public long callsLeft() {
          return Long.MAX_VALUE;
        }

        @Override
        public double costLeft() {
          return Double.POSITIVE_INFINITY;
        }
      };

  /**
   * Throws {@link WinnowException} if calls that are all needed do not fit, so that none is made in
   * vain.
   */
  void require(long calls, double cost);

  /** Counts calls that are about to start, or throws {@link WinnowException} if they may not. */
  void book(long calls, double cost);

  /** Adds what calls have cost beyond their booking, which is mostly less than 0. Never throws. */
  void correct(double furtherCost);

  long callsLeft();

  double costLeft();
}
