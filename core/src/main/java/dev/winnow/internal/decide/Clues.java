package dev.winnow.internal.decide;

import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.Features;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a strategy may rank the inputs by. */
public sealed interface Clues {
  /** Clues that cost something, and have not been bought. */
  default List<Offer> offers() {
    return List.of();
  }

  /** Buys the first offer that is worth its price, which changes what the others are worth. */
  default Optional<Clues> afterBuying(Prospect prospect) {
    return Optional.empty();
  }

  /** Higher for the inputs that are likelier before any label is known; null if none is. */
  default double @Nullable [] lead() {
    return null;
  }

  /**
   * Columns to learn from; there may be none.
   *
   * @param lead a guess at the order before any label, as a join's likeness is; null if there is
   *     none
   */
  @SuppressWarnings("ArrayRecordComponent") // a million scores must stay primitive
  record Learned(Features features, double @Nullable [] lead, List<Offer> offers) implements Clues {
    public Learned(Features features) {
      this(features, null, List.of());
    }

    @Override
    public Optional<Clues> afterBuying(Prospect prospect) {
      for (Offer offer : offers) {
        List<Feature> bought = offer.buy(prospect);
        if (!bought.isEmpty()) {
          return Optional.of(
              new Learned(
                  features.with(bought),
                  lead,
                  offers.stream().filter(other -> !other.equals(offer)).toList()));
        }
      }
      return Optional.empty();
    }
  }

  /** The user's {@code group=}. */
  record Grouped(Groups groups) implements Clues {}

  /** The user's {@code score=}: any scale, higher means likelier, NaN stands for NULL. */
  @SuppressWarnings("ArrayRecordComponent") // a million scores must stay primitive
  record Scored(double[] scores) implements Clues {
    @Override
    public double[] lead() {
      return scores;
    }
  }
}
