package dev.winnow.jdbc.internal.filter;

import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.operator.StoredText;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Decisions in the answer store, so that another process repeats a query's rows for no call. One is
 * kept as a bit for each input in the order of their keys, and so holds no argument.
 */
final class StoredDecisions {
  /** A decision with the seed that led to it. The sets are as in {@link Matches}. */
  record Seeded(Decision decision, long seed, BitSet bad, BitSet witnesses) {}

  private StoredDecisions() {}

  static Optional<Seeded> load(List<DeclaredFunction> functions, Digest key) {
    return StoredText.load(functions, key, text -> read(text.split(" ", -1)));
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
    StoredText.save(functions, key, text);
  }

  private static Seeded read(String[] parts) {
    return new Seeded(
        new Decision(bits(parts[2]), bits(parts[3]), Guarantee.valueOf(parts[0]), List.of()),
        Long.parseLong(parts[1]),
        bits(parts.length > 4 ? parts[4] : ""),
        bits(parts.length > 5 ? parts[5] : ""));
  }

  private static String write(BitSet bits) {
    return Base64.getEncoder().encodeToString(bits.toByteArray());
  }

  private static BitSet bits(String text) {
    return BitSet.valueOf(Base64.getDecoder().decode(text));
  }
}
