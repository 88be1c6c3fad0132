package dev.winnow.jdbc.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.features.BinnedFeature;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.internal.pairs.Comparison;
import dev.winnow.internal.pairs.Pairs;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a scan has found to rank by, and the texts whose vectors could add to it. */
public final class ScannedClues implements AutoCloseable {
  /**
   * A row is a category of its own if it is in this many pairs, and a code can tell the rows apart.
   */
  private static final int FEWEST_REPEATS = 5;

  private final Clues clues;
  private final Map<JoinSide, TableClues> tables;
  private final @Nullable Pairs pairs;

  private ScannedClues(Clues clues, Map<JoinSide, TableClues> tables, @Nullable Pairs pairs) {
    this.clues = clues;
    this.tables = new EnumMap<>(JoinSide.class);
    this.tables.putAll(tables);
    this.pairs = pairs;
  }

  static ScannedClues of(Clues given) {
    return new ScannedClues(given, Map.of(), null);
  }

  static ScannedClues of(TableClues table) {
    return new ScannedClues(
        new Clues.Learned(table.features()), Map.of(JoinSide.NEITHER, table), null);
  }

  /** The tables are both sides, and perhaps the columns that belong to neither. */
  static ScannedClues ofPairs(
      Map<JoinSide, TableClues> tables, Optional<Comparison> comparison, Pairs pairs) {
    Clues.Learned likeness =
        comparison.map(each -> each.cluesOf(pairs)).orElse(new Clues.Learned(Features.none()));
    Features features = likeness.features();
    for (Map.Entry<JoinSide, TableClues> table : new TreeMap<>(tables).entrySet()) {
      Features own = table.getValue().features();
      int rows = table.getValue().size();
      boolean repeats =
          table.getKey() != JoinSide.NEITHER
              && !own.list().isEmpty()
              && rows < Math.min(Character.MAX_VALUE, pairs.size() / FEWEST_REPEATS);
      features =
          features.with(
              spread(
                  repeats ? own.with(List.of(eachRow(own.list().get(0).name(), rows))) : own,
                  table.getKey(),
                  pairs));
    }
    return new ScannedClues(new Clues.Learned(features, likeness.lead(), List.of()), tables, pairs);
  }

  /** Empty if a table was too large to keep its rows. */
  static Optional<Comparison> compare(TableClues left, TableClues right) {
    Optional<Comparison> comparison =
        left.compared()
            .flatMap(ofLeft -> right.compared().map(ofRight -> new Comparison(ofLeft, ofRight)));
    comparison.ifPresent(
        each ->
            left.vectors()
                .ifPresent(
                    ofLeft ->
                        right.vectors().ifPresent(ofRight -> each.addVectors(ofLeft, ofRight))));
    return comparison;
  }

  public Clues clues() {
    return clues;
  }

  /** Those of {@link JoinSide#NEITHER} are one for each input. */
  public Map<JoinSide, Texts> texts() {
    Map<JoinSide, Texts> texts = new EnumMap<>(JoinSide.class);
    tables.forEach((side, table) -> table.texts().ifPresent(own -> texts.put(side, own)));
    return texts;
  }

  /** What the texts' vectors add for each input. */
  public List<Feature> featuresOf(Map<JoinSide, VectorFeature> vectors) {
    List<Feature> features = new ArrayList<>();
    vectors.forEach(
        (side, own) -> features.addAll(spread(Features.none().with(List.of(own)), side, pairs)));
    VectorFeature left = vectors.get(JoinSide.LEFT);
    VectorFeature right = vectors.get(JoinSide.RIGHT);
    if (left != null && right != null) {
      features.addAll(Comparison.featuresOf(left, right, requireNonNull(pairs)));
    }
    return features;
  }

  TableClues table() {
    return requireNonNull(tables.get(JoinSide.NEITHER));
  }

  @Override
  public void close() {
    tables.values().forEach(TableClues::close);
  }

  private static List<Feature> spread(Features ofRows, JoinSide side, @Nullable Pairs pairs) {
    return switch (side) {
      case LEFT -> ofRows.spreadOver(requireNonNull(pairs).left(), pairs.leftRows()).list();
      case RIGHT -> ofRows.spreadOver(requireNonNull(pairs).right(), pairs.rightRows()).list();
      case NEITHER -> ofRows.list();
    };
  }

  private static Feature eachRow(String name, int rows) {
    char[] codes = new char[rows];
    IntStream.range(0, rows).forEach(row -> codes[row] = (char) row);
    return BinnedFeature.ofCategories(name, codes, rows, BinnedFeature.CATEGORY_SCALE);
  }
}
