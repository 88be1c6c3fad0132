package dev.winnow.internal.ranking;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.features.BinnedFeature;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.ScoreBins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns each input's chance of matching from the labels that a run has paid for. */
public final class Ranker {

  /** Past this, more labels cost more time than they save calls. */
  private static final int MOST_LABELS = 40_000;

  private static final double RECALIBRATION_GROWTH = 1.4;

  private final int size;
  private final List<Feature> columns;
  private final BitSet remembered;
  private final boolean calibrated;
  private final Design design;
  private final BitSet learnt = new BitSet();
  private final BitSet matchingRows = new BitSet();
  private final LogisticModel model = new LogisticModel();
  private final List<LogisticModel> folds =
      Stream.generate(LogisticModel::new).limit(Folds.COUNT).toList();
  private final Boosting boosting;

  /** Of the linear model alone, and then of it with the trees. */
  private Calibration calibration = Calibration.NONE;

  private Calibration boostedCalibration = Calibration.NONE;
  private int rememberedRows;
  private int ownRowsAtCalibration;
  private final Priors priors;
  private float[] chances = new float[0];

  /**
   * Starts with no label.
   *
   * @param remembered inputs whose labels were not chosen by this run, and may be mostly of one
   *     kind
   */
  public Ranker(Candidates candidates, BitSet remembered) {
    this(candidates, remembered, true);
  }

  /** With no trees, as the paper's methods have it. */
  public static Ranker logistic(Candidates candidates, BitSet remembered) {
    return new Ranker(candidates, remembered, false);
  }

  private Ranker(Candidates candidates, BitSet remembered, boolean withTrees) {
    size = candidates.size();
    this.remembered = remembered;
    columns = featuresOf(candidates.clues(), size);
    calibrated = !(candidates.clues() instanceof Clues.Scored) && !columns.isEmpty();
    List<Feature> features = new ArrayList<>(columns);
    if (!remembered
        .isEmpty()) { // takes up what is special in them, so that others are not judged by it
      features.add(BinnedFeature.marking(remembered, size));
    }
    design = new Design(features);
    priors = new Priors(features);
    boosting = new Boosting(withTrees ? features : List.of(), size);
  }

  /**
   * Fits to the ledger's labels, and returns every input's chance.
   *
   * @param order all inputs in a random order, which decides the folds and which labels to leave
   *     out
   */
  public float[] chances(Ledger ledger, int[] order) {
    return chances(
        input -> ledger.isChecked(input) && ledger.oracle().needsAnswer(input),
        ledger::isMatch,
        order);
  }

  /** The same for any labels. An input must keep the label that it has. */
  public float[] chances(IntPredicate isLabelled, IntPredicate isMatch, int[] order) {
    int rowsBefore = design.rows();
    for (int i = 0; i < order.length && design.rows() < MOST_LABELS; i++) {
      if (isLabelled.test(order[i]) && !learnt.get(order[i]) && isWorthLearning(order[i])) {
        learnt.set(order[i]);
        rememberedRows += remembered.get(order[i]) ? 1 : 0;
        matchingRows.set(design.rows(), isMatch.test(order[i]));

        design.add(order[i]);
      }
    }
    if (design.rows() > rowsBefore || chances.length == 0) {
      refit();
    }
    return chances;
  }

  /** The columns that move the chances most, best first. */
  public List<String> bestColumns(int count) {
    Map<String, Double> spread = new LinkedHashMap<>();
    Map<String, Double> inTrees = boosting.shares();
    double ofTrees = variance(boosting.corrections());
    for (Feature feature : columns) {
      spread.computeIfAbsent(
          feature.name(),
          name ->
              variance(design.score(model.parameters(), size, t -> t.name().equals(name)))
                  + ofTrees * inTrees.getOrDefault(name, 0.0));
    }
    return spread.keySet().stream()
        .sorted(Comparator.comparing(spread::get).reversed())
        .limit(count)
        .toList();
  }

  public List<Feature> featuresOfBestColumn() {
    List<String> best = bestColumns(1);
    return columns.stream().filter(feature -> best.contains(feature.name())).toList();
  }

  /** Remembered labels leave room for those that the run chooses. */
  private boolean isWorthLearning(int input) {
    return !remembered.get(input) || rememberedRows < MOST_LABELS / 2;
  }

  private void refit() {
    int[] rows = IntStream.range(0, design.rows()).toArray();
    model.fit(design, matchingRows, rows, priors.byParameter(design));
    if (calibrated) {
      priors.adapt(design, model.parameters(), model.curvature(design, rows));
      if (design.rows() - rememberedRows >= RECALIBRATION_GROWTH * ownRowsAtCalibration) {
        ownRowsAtCalibration = design.rows() - rememberedRows;
        fitOutOfFold();
      }
      model.fit(design, matchingRows, rows, priors.byParameter(design));
    }

    chances = design.score(model.parameters(), size, feature -> true);
    for (int input = 0; input < size; input++) {
      double logOdds =
          boostedCalibration.apply(
              calibration.apply(chances[input]) + boosting.corrections()[input]);
      chances[input] = (float) LogisticModel.chance(Math.max(-15, Math.min(15, logOdds)));
    }
  }

  private void fitOutOfFold() {
    for (int fold = 0; fold < Folds.COUNT; fold++) {

      folds
          .get(fold)
          .fit(
              design,
              matchingRows,
              Folds.training(fold, design.rows()),
              priors.byParameter(design));
    }
    double[] logOdds = heldOut(family -> true);
    calibration = Calibration.fit(logOdds, matchingRows);
    Arrays.setAll(logOdds, row -> calibration.apply(logOdds[row]));
    double[] predicted = Arrays.stream(logOdds).map(LogisticModel::chance).toArray();
    for (int text : priors.textFamilies()) {
      priors.adaptText(text, heldOut(family -> family == text), predicted, matchingRows);
    }
    boolean isBoosted = boosting.fit(design.inputs(), logOdds, matchingRows);
    boostedCalibration = isBoosted ? Calibration.fit(logOdds, matchingRows) : Calibration.NONE;
  }

  /** Some families' part in each row's log-odds, by the model that has not seen the row. */
  private double[] heldOut(IntPredicate included) {
    int[] families = design.families();
    double[] heldOut = new double[design.rows()];
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      double[] parameters = folds.get(fold).parameters();
      double[] weights =
          design.columnWeights(
              IntStream.range(0, families.length)
                  .mapToDouble(j -> included.test(families[j]) ? parameters[j] : 0)
                  .toArray());
      for (int row = fold; row < heldOut.length; row += Folds.COUNT) {
        heldOut[row] = design.logOdds(row, weights);
      }
    }
    return heldOut;
  }

  static List<Feature> featuresOf(Clues clues, int size) {
    if (clues instanceof Clues.Learned learned) {
      return learned.features().list();
    }
    if (clues instanceof Clues.Scored scored) {
      return List.of(ScoreBins.of("score", scored.scores()));
    }
    Groups groups = ((Clues.Grouped) clues).groups();
    char[] codes = new char[size];
    for (int input = 0; input < size; input++) {
      codes[input] = (char) groups.of(input); // beyond 65,536, groups share a code
    }
    int count = Math.max(1, Math.min(groups.count(), Character.MAX_VALUE + 1));
    return List.of(BinnedFeature.ofCategories("group", codes, count, BinnedFeature.CATEGORY_SCALE));
  }

  private static double variance(float[] values) {
    double mean = IntStream.range(0, values.length).mapToDouble(i -> values[i]).average().orElse(0);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> (values[i] - mean) * (values[i] - mean))
        .average()
        .orElse(0);
  }
}
