package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.calls.Digest;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts a run's rows against the inputs of a scan. */
final class Tally {
  private final FullScan scan;
  private final long[] keys;
  private final long[] rows;
  private boolean hasNew;

  Tally(FullScan scan) {
    this.scan = scan;
    keys = IntStream.range(0, scan.size()).mapToLong(this::keyOf).sorted().toArray();
    rows = new long[keys.length];
  }

  /** Stands for a key of any type. */
  static long number(@Nullable Object key) {
    return key instanceof Long number
        ? number
        : Digest.ofValues(Collections.singletonList(key)).high();
  }

  void add(long key, long count) {
    int place = Arrays.binarySearch(keys, key);
    if (place < 0) {
      hasNew = true;
    } else {
      rows[place] += count;
    }
  }

  /** Whether the run had an input that the scan had not. */
  boolean hasNew() {
    return hasNew;
  }

  /** The scan's inputs that the run had not. */
  long lost() {
    return Arrays.stream(rows).filter(count -> count == 0).count();
  }

  boolean isSame() {
    return !hasNew
        && IntStream.range(0, scan.size())
            .allMatch(
                input ->
                    rows[Arrays.binarySearch(keys, keyOf(input))]
                        == scan.candidates().weight(input));
  }

  private long keyOf(int input) {
    return number(scan.keys().get(input));
  }
}
