package dev.winnow.internal.audited;

import org.jspecify.annotations.Nullable;

/**
 * What one side must reach: {@code spare + perFound * found - perBound * bound >= 0}.
 *
 * @param boundPrice the calls that the other side pays for each row of this one's bound
 * @param foundValue the calls that it saves for each error found here
 */
record Goal(double spare, double perFound, double perBound, double boundPrice, double foundValue) {
  double slack(Move move) {
    return spare + perFound * move.found() - perBound * move.bound();
  }

  /** The move that costs both sides less. Null stands for one that cannot reach the goal. */
  Move cheaper(Move one, @Nullable Move other) {
    return other == null || cost(one) <= cost(other) ? one : other;
  }

  double cost(Move move) {
    return move.calls() + boundPrice * move.bound() - foundValue * move.found();
  }
}
