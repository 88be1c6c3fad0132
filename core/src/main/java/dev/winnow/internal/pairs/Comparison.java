package dev.winnow.internal.pairs;

import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.features.NumberBins;
import dev.winnow.internal.features.ScoreBins;
import dev.winnow.internal.features.VectorFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares the rows of two tables by their texts, numbers and vectors. All that is a row's own is
 * computed once.
 */
public final class Comparison {
  /** In the first order, before labels have shown what each is worth. */
  private static final double VECTOR_WEIGHT = 0.5;

  private static final int MOST_NUMBER_PAIRS = 4;

  private record Named(String name, Likeness likeness) {}

  private record Columns(JoinSide.Column left, JoinSide.Column right) {
    String name() {
      return left.name.equals(right.name) ? left.name : left.name + " and " + right.name;
    }
  }

  private final JoinSide left;
  private final JoinSide right;
  private final List<Named> texts = new ArrayList<>();
  private final List<Named> vectors = new ArrayList<>();

  /**
   * Those of the texts' likenesses that make the first order: of the first columns, and of all
   * together.
   */
  private final int leadingTexts;

  public Comparison(JoinSide left, JoinSide right) {
    this.left = left;
    this.right = right;
    List<Columns> matched = matched(left.texts(), right.texts());
    matched.forEach(
        columns ->
            texts.add(
                new Named(
                    columns.name(), likeness(List.of(columns.left()), List.of(columns.right())))));
    boolean hasSeveral = !matched.isEmpty() && left.texts().size() + right.texts().size() > 2;
    if (hasSeveral) {
      texts.add(1, new Named("all texts", likeness(left.texts(), right.texts())));
    }
    leadingTexts = hasSeveral ? 2 : texts.size();
  }

  /** Does nothing for vectors of different sizes, which no one model can have made. */
  public void addVectors(VectorFeature ofLeft, VectorFeature ofRight) {
    if (ofLeft.slots() == ofRight.slots()) {
      vectors.add(new Named("vectors", new VectorLikeness(ofLeft, ofRight)));
    }
  }

  /** Whether there is anything by which to tell a row's nearest neighbours. */
  public boolean hasNeighbours() {
    return !views().isEmpty();
  }

  /** With a first order if the pairs are many for each row. */
  public Clues.Learned cluesOf(Pairs pairs) {
    List<Feature> features = new ArrayList<>();
    double[] lead = new double[pairs.size()];
    for (Named each : Stream.concat(texts.stream(), vectors.stream()).toList()) {
      double weight =
          vectors.contains(each) ? VECTOR_WEIGHT : texts.indexOf(each) < leadingTexts ? 1 : 0;
      double[] scores = pairs.measure(each.likeness());
      features.addAll(featuresOf(each.name(), scores, pairs));
      Arrays.setAll(lead, pair -> lead[pair] + weight * scores[pair]);
    }
    matched(left.numbers(), right.numbers()).stream()
        .limit(MOST_NUMBER_PAIRS)
        .forEach(columns -> features.addAll(gaps(columns, pairs)));
    if (!hasNeighbours() || !pairs.areManyToMany()) {
      return new Clues.Learned(Features.none().with(features));
    }
    double[] first = pairs.againstBest(lead);
    features.add(ScoreBins.of("likeness", first));
    return new Clues.Learned(Features.none().with(features), first, List.of());
  }

  /** For vectors that come after the other clues. */
  public static List<Feature> featuresOf(VectorFeature ofLeft, VectorFeature ofRight, Pairs pairs) {
    return ofLeft.slots() == ofRight.slots()
        ? featuresOf("vectors", pairs.measure(new VectorLikeness(ofLeft, ofRight)), pairs)
        : List.of();
  }

  private static List<Feature> featuresOf(String name, double[] scores, Pairs pairs) {
    String shown = "likeness of " + name;
    return Stream.concat(
            NumberBins.of(shown, scores).stream(),
            pairs.areManyToMany()
                ? NumberBins.of(shown, pairs.againstBest(scores)).stream()
                : Stream.empty())
        .toList();
  }

  int leftRows() {
    return left.rows();
  }

  int rightRows() {
    return right.rows();
  }

  /** Each finds neighbours of its own, since spelling and meaning may disagree. */
  List<List<Likeness>> views() {
    return Stream.of(texts.subList(0, leadingTexts), vectors)
        .filter(view -> !view.isEmpty())
        .map(view -> view.stream().map(Named::likeness).toList())
        .toList();
  }

  private Likeness likeness(List<JoinSide.Column> ofLeft, List<JoinSide.Column> ofRight) {
    return new TextLikeness(left.joined(ofLeft), right.joined(ofRight));
  }

  /** How far apart two numbers are, and which is the greater. */
  private static List<Feature> gaps(Columns columns, Pairs pairs) {
    return Stream.<DoubleBinaryOperator>of(
            (one, other) -> one - other,
            (one, other) ->
                Math.abs(one - other) / Math.max(1e-30, Math.abs(one) + Math.abs(other)))
        .flatMap(
            gap ->
                NumberBins.of(
                    "likeness of " + columns.name(),
                    IntStream.range(0, pairs.size())
                        .mapToDouble(
                            pair ->
                                gap.applyAsDouble(
                                    columns.left().number(pairs.left()[pair]),
                                    columns.right().number(pairs.right()[pair])))
                        .toArray())
                    .stream())
        .toList();
  }

  private static List<Columns> matched(
      List<JoinSide.Column> ofLeft, List<JoinSide.Column> ofRight) {
    return ofLeft.stream()
        .flatMap(
            one ->
                ofRight.stream()
                    .filter(
                        other ->
                            one.name.equals(other.name)
                                || (one.equals(ofLeft.get(0)) && other.equals(ofRight.get(0))))
                    .map(other -> new Columns(one, other)))
        .toList();
  }
}
