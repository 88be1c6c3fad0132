package dev.winnow.jdbc.internal.filter;

import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decisions in the answer store, so that another process repeats a query's rows for no call. One is
 * kept as a bit for each input in the order of their keys, and so holds no argument.
 */
final class StoredDecisions {
  /** A decision with the seed that led to it. The sets are as in {@link Matches}. */
  record Seeded(Decision decision, long seed, BitSet bad, BitSet witnesses) {}

  private StoredDecisions() {}

  /** Every function must have it, so that forgetting any one of them ends it. */
  static Optional<Seeded> load(List<DeclaredFunction> functions, Digest key) {
    Set<Optional<String>> texts =
        functions.stream()
            .map(function -> function.storedDecision(key))
            .collect(Collectors.toSet());
    return texts.size() == 1
        ? texts.iterator().next().map(text -> text.split(" ", -1)).map(StoredDecisions::read)
        : Optional.empty();
  }

  static void save(List<DeclaredFunction> functions, Digest key, Seeded seeded) {
    Decision decision = seeded.decision();
    String text =
        String.join(
            " ",
            decision.guarantee().name(),
            Long.toString(seeded.seed()),
            write(decision.returned()),
            write(decision.unchecked()),
            write(seeded.bad()),
            write(seeded.witnesses()));
    try {
      functions.forEach(function -> function.storeDecision(key, text));
    } catch (
        WinnowException
            e) { // such as a column that is too narrow; the answer is paid for, and must not be
      // lost
      Log.WINNOW.log(
          System.Logger.Level.WARNING, "A decision could not be stored. {0}", e.getMessage());
    }
  }

  private static Seeded read(String[] parts) {
    try {
      return new Seeded(
          new Decision(bits(parts[2]), bits(parts[3]), Guarantee.valueOf(parts[0]), List.of()),
          Long.parseLong(parts[1]),
          bits(parts.length > 4 ? parts[4] : ""),
          bits(parts.length > 5 ? parts[5] : ""));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new WinnowException(
          WinnowException.Kind.STORE_FAILED,
          "The answer store is damaged: a decision in it cannot be read. WINNOW FORGET deletes"
              + " it.");
    }
  }

  private static String write(BitSet bits) {
    return Base64.getEncoder().encodeToString(bits.toByteArray());
  }

  private static BitSet bits(String text) {
    return BitSet.valueOf(Base64.getDecoder().decode(text));
  }
}
