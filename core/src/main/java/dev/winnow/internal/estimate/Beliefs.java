package dev.winnow.internal.estimate;

import dev.winnow.internal.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Each input's chance of each scenario, as learnt from the answers so far. No bound depends on it.
 */
final class Beliefs {
  private static final double STALE_GROWTH = 1.15;

  private final Knowledge knowledge;
  private final List<OutcomeModel> models = new ArrayList<>();
  private final int[] order;
  private long labelsAtFit = -1;

  Beliefs(Knowledge knowledge, UniformRandomProvider random) {
    this.knowledge = knowledge;
    order = RandomStreams.shuffled(random, knowledge.listing().inputs());
    for (int question = 0; question < knowledge.scenarios().questions().size(); question++) {
      models.add(new OutcomeModel(knowledge, question));
    }
  }

  /** Fits again, if enough answers have come since the last fit. */
  void learn() {
    long labels = models.stream().mapToLong(OutcomeModel::ownLabels).sum();
    if (labels > STALE_GROWTH * labelsAtFit) {
      labelsAtFit = labels;
      models.forEach(model -> model.fit(order));
    }
  }

  double chance(int input, int scenario) {
    double chance = 1;
    for (int question = 0; question < models.size(); question++) {
      int outcome = knowledge.scenarios().outcome(scenario, question);
      double position = knowledge.position(question, input);
      chance *=
          Double.isNaN(position)
              ? models.get(question).chance(input, outcome)
              : Knowledge.nearness(position, outcome);
    }
    return chance;
  }

  /** The same, as if none of the input's answers were known. */
  double blindChance(int input, int scenario) {
    double chance = 1;
    for (int question = 0; question < models.size(); question++) {
      chance *=
          models.get(question).chance(input, knowledge.scenarios().outcome(scenario, question));
    }
    return chance;
  }

  List<String> bestColumns(int count) {
    return models.get(0).bestColumns(count);
  }
}
