package dev.winnow.internal.audited;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * All that is still to do on one side, and what is expected of it.
 *
 * @param raise of the side's stake
 * @param shares of each stretch's inputs to call
 * @param found the errors that come to light, in rows
 * @param bound on those that are still hidden then
 * @param price the calls that one more unit of its goal would cost
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Move(double raise, double[] shares, double calls, double found, double bound, double price) {
  /** Goes part of the way to a move with the same raise. */
  Move toward(Move other, double part, double atPrice) {
    DoubleBinaryOperator mix = (own, theirs) -> own + part * (theirs - own);
    return new Move(
        raise,
        IntStream.range(0, shares.length)
            .mapToDouble(i -> mix.applyAsDouble(shares[i], other.shares[i]))
            .toArray(),
        mix.applyAsDouble(calls, other.calls),
        mix.applyAsDouble(found, other.found),
        mix.applyAsDouble(bound, other.bound),
        atPrice);
  }
}
