package dev.winnow.internal.estimate;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.audited.PredictedCalls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Predicts an estimate's calls for several errors, from a small pilot. */
public final class EstimatePredictor {
  private static final double PILOT_SHARE = 0.03;
  private static final int SMALLEST_PILOT = 30;
  private static final int LARGEST_PILOT = 300;
  private static final double ROWS_PER_CALL = 15;

  private EstimatePredictor() {}

  /**
   * From a table that is listed whole, the same seed takes the same pilot again, and then pays
   * nothing.
   */
  public static PredictedCalls predict(EstimatedRows table, List<Demand> demands, long seed) {
    Knowledge knowledge = Knowledge.first(table);
    UniformRandomProvider random = RandomStreams.of(seed);
    int inputs = knowledge.listing().inputs();
    knowledge.settlePilot(
        Arrays.stream(RandomStreams.shuffled(random, inputs))
            .limit((long) Math.max(SMALLEST_PILOT, Math.min(LARGEST_PILOT, PILOT_SHARE * inputs)))
            .toArray());
    Beliefs beliefs = new Beliefs(knowledge, random);
    beliefs.learn();
    Surprise surprise = new Surprise();
    List<Long> calls = new ArrayList<>();
    for (Demand demand : demands) {
      FigureSet figures = FigureSet.of(table, demand);
      Survey survey = new Survey(table, figures);
      survey.take(knowledge, beliefs, new Rates(table).first());
      figures.expectLikelyGroups();
      calls.add(
          Math.round(
              Arrays.stream(
                      Aims.of(figures.wanted(), 1, 1, survey, unused -> surprise, ROWS_PER_CALL)
                          .callsByStratum(table, 1))
                  .sum()));
    }
    return new PredictedCalls(calls, beliefs.bestColumns(3), List.of());
  }
}
