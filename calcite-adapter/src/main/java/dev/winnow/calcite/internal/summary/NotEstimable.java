package dev.winnow.calcite.internal.summary;

/** Ends the analysis of an aggregate that only exact answers can give. */
final class NotEstimable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The reason follows "since". */
  NotEstimable(String reason) {
    super(reason, null, false, false);
  }
}
