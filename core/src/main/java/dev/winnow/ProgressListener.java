package dev.winnow;

/** Hears of a statement's progress several times a second, on the thread that executes it. */
@FunctionalInterface
public interface ProgressListener {
  /** An exception from here is logged, and does not fail the statement. */
  void onProgress(Progress progress);
}
