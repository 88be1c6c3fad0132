package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.RandomStreams;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the rows of a join's table apart as its pairs stream by, and takes in each row once. */
final class SideRows {
  private final TableClues table;
  private final IntStream.Builder rowOfPair = IntStream.builder();

  /**
   * An open hash table. Two rows with one hash would share their clues, which could cost calls and
   * no more.
   */
  private long[] hashes = new long[64];

  private int[] rowsPlusOne = new int[64];

  SideRows(TableClues table) {
    this.table = table;
  }

  void add(List<@Nullable Object> cells) {
    long hash = 0;
    for (Object cell : cells) {
      hash =
          RandomStreams.mix(
              hash
                  + (cell instanceof Long whole
                      ? whole
                      : cell instanceof byte[] ? 0 : Objects.hashCode(cell))
                  + 1);
    }
    int slot = slotOf(hash);
    if (rowsPlusOne[slot] == 0) {
      table.add(cells);
      hashes[slot] = hash;
      rowsPlusOne[slot] = table.size();
    }
    rowOfPair.add(rowsPlusOne[slot] - 1);
    if (3L * table.size() > 2L * hashes.length) {
      grow();
    }
  }

  int[] rowOfPair() {
    return rowOfPair.build().toArray();
  }

  private int slotOf(long hash) {
    int slot = (int) hash & (hashes.length - 1);
    while (rowsPlusOne[slot] != 0 && hashes[slot] != hash) {
      slot = (slot + 1) & (hashes.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldHashes = hashes;
    int[] oldRows = rowsPlusOne;
    hashes = new long[2 * oldHashes.length];
    rowsPlusOne = new int[hashes.length];
    for (int old = 0; old < oldRows.length; old++) {
      if (oldRows[old] != 0) {
        int slot = slotOf(oldHashes[old]);
        hashes[slot] = oldHashes[old];
        rowsPlusOne[slot] = oldRows[old];
      }
    }
  }
}
