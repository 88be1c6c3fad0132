package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.lex.Span;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** All in a statement that may depend on one operator's result. It errs toward too much. */
final class Influence {
  /** A place where the result may change which rows there are, or their order. */
  record Effect(Block block, Clause clause, int token) {
    /** Roughly as the backend meets them. */
    static final Comparator<Effect> ORDER =
        Comparator.<Effect>comparingInt(effect -> effect.block().span().size())
            .thenComparing(Effect::clause);
  }

  final BitSet tokens = new BitSet();
  final Set<Effect> effects = new HashSet<>();

  /** The columns of each block's sources that hold the result, or something made from it. */
  final Map<Block, Set<OutputColumn>> columns = new HashMap<>();

  boolean reachesClient;

  boolean touches(Span span) {
    int next = tokens.nextSetBit(span.from());
    return next >= 0 && next < span.to();
  }

  /** Whether it may change what a block's FROM gives, at a token that passes a test. */
  boolean changesSources(Block block, IntPredicate at) {
    return effectsIn(block, Clause.FROM).anyMatch(at);
  }

  /** Whether a function in the select list may make more or fewer rows of it. */
  boolean multipliesRows(Block block) {
    return effectsIn(block, Clause.SELECT).findAny().isPresent();
  }

  private IntStream effectsIn(Block block, Clause clause) {
    return effects.stream()
        .filter(effect -> effect.block().equals(block) && effect.clause() == clause)
        .mapToInt(Effect::token);
  }
}
