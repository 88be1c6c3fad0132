package dev.winnow.jdbc.internal.scan;

/** A digest of inputs and their weights that ignores their order, and that SQL can compute too. */
public record Checksum(long inputs, long rows, long first, long second) {
  static final Checksum EMPTY = new Checksum(0, 0, 0, 0);

  /** Primes small enough that the backend's sums cannot overflow. */
  static final long FIRST_MODULUS = 2_147_483_647;

  static final long SECOND_MODULUS = 2_147_483_629;

  Checksum plusInput(long hash, long weight) {
    return plus(1, weight, hash % FIRST_MODULUS, hash % SECOND_MODULUS);
  }

  /** Adds inputs of one weight, given the sums of their hashes' remainders. */
  Checksum plus(long count, long weight, long firstSum, long secondSum) {
    return new Checksum(
        inputs + count,
        rows + count * weight,
        first + firstSum * weight,
        second + secondSum * weight);
  }
}
