package dev.winnow.jdbc.internal.estimate;

import dev.winnow.jdbc.internal.operator.NearMisses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one run of an estimate has learnt, over all its draws. */
final class Asked {
  /** A ranking learns from no more. */
  private static final int MOST_KEPT = 40_000;

  private final Set<Object> keys = new HashSet<>();
  private final Map<Object, byte[]> cells = new LinkedHashMap<>();
  private final List<AnsweredInput> witnesses = new ArrayList<>();
  private final NearMisses nearMisses = new NearMisses();
  private boolean keepsCells = true;

  boolean has(Object key) {
    return keys.contains(key);
  }

  void add(DrawnInputs inputs, int input) {
    if (keys.add(inputs.key(input)) && keepsCells && cells.size() < MOST_KEPT) {
      cells.put(inputs.key(input), inputs.encoded(input));
    }
  }

  /** For when no further draw will come. */
  void keepNoCells() {
    keepsCells = false;
  }

  Map<Object, byte[]> cells() {
    return cells;
  }

  void addWitness(AnsweredInput input) {
    witnesses.add(input);
  }

  /** For each group that was found, an input that gives it a row. */
  List<AnsweredInput> witnesses() {
    return witnesses;
  }

  NearMisses nearMisses() {
    return nearMisses;
  }
}
