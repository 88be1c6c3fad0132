package dev.winnow.it.bench;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.ranking.Ranker;
import dev.winnow.jdbc.internal.dialect.JavaValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What other methods would pay. They are no strategies: they look at labels for free to tune
 * themselves.
 */
final class Baselines {
  private static final int REPEATS = 3;

  private final Labelled table;
  private final Candidates candidates;
  private final double[] scores;

  Baselines(Labelled table) throws SQLException {
    this.table = table;
    scores = new double[table.rows()];
    try (Statement statement = table.database().bare().createStatement();
        ResultSet rows = statement.executeQuery("SELECT * EXCEPT (id) FROM t ORDER BY id")) {
      int columns = rows.getMetaData().getColumnCount();
      Features.Builder features =
          Features.builder(IntStream.range(0, columns).mapToObj(Integer::toString).toList());
      while (rows.next()) {
        Object[] row = new Object[columns];
        for (int column = 0; column < columns; column++) {
          row[column] = JavaValues.of(rows.getObject(column + 1));
        }
        features.add(row);
        scores[rows.getRow() - 1] = table.isScored() ? rows.getDouble("proxy_score") : 0;
      }
      candidates =
          new Candidates(
              LongStream.generate(() -> 1).limit(table.rows()).toArray(),
              new Clues.Learned(features.build()));
    }
  }

  /**
   * The narrowest band, for one who has the score or a model of two thirds of the labels, and knows
   * both cut-offs.
   */
  double hindsight(double precision, double recall) {
    float[] chances =
        chances(new Ranker(candidates, new BitSet()), shuffled(0), table.rows() * 2 / 3);
    List<Integer> order =
        IntStream.range(0, table.rows())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> table.isScored() ? -scores[i] : -chances[i]))
            .toList();
    int[] matchesAbove = new int[order.size() + 1];
    IntStream.range(0, order.size())
        .forEach(
            place ->
                matchesAbove[place + 1] =
                    matchesAbove[place] + (table.matches(order.get(place) + 1) ? 1 : 0));
    int narrowest = order.size();
    int end = 0;
    for (int top = 0; top <= order.size(); top++) {
      double needed =
          Math.max(
              recall * table.matchCount(), precision / (1 - precision) * (top - matchesAbove[top]));
      while (end <= order.size() && (end < top || matchesAbove[end] < needed)) {
        end++;
      }
      narrowest = end <= order.size() ? Math.min(narrowest, end - top) : narrowest;
    }
    return narrowest;
  }

  /**
   * The fewest random labels with which a logistic model meets both targets on average.
   *
   * @param imputes whether a row is returned with its chance, and not where that passes a half
   */
  double learning(double target, boolean imputes) {
    int low = 0;
    int high = table.rows();
    while (high - low > table.rows() / 200) {
      int labels = (low + high) / 2;
      if (meets(labels, target, imputes)) {
        high = labels;
      } else {
        low = labels;
      }
    }
    return high;
  }

  private boolean meets(int labels, double target, boolean imputes) {
    double returned = 0;
    double right = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      int[] order = shuffled(repeat);
      float[] chances = chances(Ranker.logistic(candidates, new BitSet()), order, labels);
      for (int place = 0; place < order.length; place++) {
        int truth = table.matches(order[place] + 1) ? 1 : 0;
        double share =
            place < labels
                ? truth
                : imputes ? chances[order[place]] : Math.rint(chances[order[place]]);
        returned += share;
        right += share * truth;
      }
    }
    return right >= target * returned && right >= target * REPEATS * table.matchCount();
  }

  private int[] shuffled(int seed) {
    return new Random(seed).ints(0, table.rows()).distinct().limit(table.rows()).toArray();
  }

  private float[] chances(Ranker ranker, int[] order, int labels) {
    Ledger ledger = Ledger.empty(candidates, new TruthOracle(input -> table.matches(input + 1)));
    ledger.ask(Purpose.PILOT, Arrays.copyOf(order, labels));
    return ranker.chances(ledger, order);
  }
}
