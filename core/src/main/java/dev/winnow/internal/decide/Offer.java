package dev.winnow.internal.decide;

import dev.winnow.internal.features.Feature;
import java.util.List;

/**
 * A clue that has a price, such as the texts' vectors, and so waits until labels show its worth.
 */
@FunctionalInterface
public interface Offer {
  /** Pays for the clue if it is worth that. Else it is empty, and may be asked again later. */
  List<Feature> buy(Prospect prospect);
}
