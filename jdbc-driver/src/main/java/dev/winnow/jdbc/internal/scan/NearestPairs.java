package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.pairs.Pairs;
import dev.winnow.jdbc.internal.dialect.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pairs that a {@link JoinScan} has listed, as the inputs of its filter. */
public final class NearestPairs implements ScannedInputs, Rankable {
  private final JoinScan join;
  private final Pairs pairs;
  private final Candidates candidates;
  private final ScannedClues clues;
  private final ScanShape shape;

  NearestPairs(JoinScan join, Pairs pairs, long[] weights, ScannedClues clues, ScanShape shape) {
    this.join = join;
    this.pairs = pairs;
    this.clues = clues;
    this.shape = shape;
    candidates = new Candidates(weights, clues.clues());
  }

  public Pairs pairs() {
    return pairs;
  }

  @Override
  public int size() {
    return pairs.size();
  }

  @Override
  public List<@Nullable Object> values(int input) {
    return keyed(input).subList(0, shape.values().size());
  }

  @Override
  public List<@Nullable Object> keyed(int input) {
    Iterator<@Nullable Object> left = join.left().keyed(pairs.left()[input]).iterator();
    Iterator<@Nullable Object> right = join.right().keyed(pairs.right()[input]).iterator();
    List<@Nullable Object> keyed = new ArrayList<>();
    shape
        .rankedBy()
        .keyedSides()
        .forEach(side -> keyed.add(side == JoinSide.LEFT ? left.next() : right.next()));
    return keyed;
  }

  @Override
  public ScannedClues clues() {
    return clues;
  }

  @Override
  public Candidates candidates() {
    return candidates;
  }

  @Override
  public InputKey key() {
    return join.keys().ofAll();
  }

  @Override
  public Keys keysOf(int[] inputs) {
    PairKeys keys = join.keys();
    return Keys.ofNumbers(
        Arrays.stream(inputs)
            .mapToLong(input -> keys.number(pairs.left()[input], pairs.right()[input]))
            .toArray());
  }

  @Override
  public long charactersOfKeys(long count) {
    return join.keys().mostCharacters(count);
  }

  @Override
  public Checksum checksum() {
    return join.checksum();
  }

  @Override
  public List<List<@Nullable Object>> groupValues() {
    return List.of();
  }

  @Override
  public void close() {
    join.close();
  }
}
