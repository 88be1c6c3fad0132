package dev.winnow.internal.labels;

import dev.winnow.internal.decide.Purpose;
import java.util.Map;

/** The only way to an input's label. Labels are numbered from 0, as they first come. */
public interface LabelOracle {
  int UNKNOWN = -1;

  /** What was known for free before the run. It does not change as calls are made. */
  int known(int input);

  /** Makes the calls together. An input that is known, or was asked before, costs nothing. */
  void call(Map<Purpose, int[]> inputs);

  /** Of an input that is known, or has been called. */
  int labelOf(int input);

  /** Tells the progress display how many more calls are expected. */
  default void forecast(long furtherCalls) {}
}
