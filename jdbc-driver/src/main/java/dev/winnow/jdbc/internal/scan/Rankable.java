package dev.winnow.jdbc.internal.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inputs for whose ranking further clues may be bought. */
public interface Rankable {
  int size();

  /** In the order of {@link ScanShape#keyed}. */
  List<@Nullable Object> keyed(int input);

  ScannedClues clues();
}
