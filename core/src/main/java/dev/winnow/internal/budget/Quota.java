package dev.winnow.internal.budget;

/**
 * The most errors that a walk may have seen, which rises with the rows that it would return. It is
 * the most for which precision is still proved, and depends on no coin.
 */
final class Quota {
  private final Audit audit;
  private final double precision;
  private final double fewestRows;
  private long errors;
  private long nextBound;

  /** A walk that would return fewer rows than these has their quota. */
  Quota(Audit audit, double precision, double fewestRows) {
    this.audit = audit;
    this.precision = precision;
    this.fewestRows = fewestRows;
    nextBound = audit.bound(1);
  }

  /** The rows must not fall from one call to the next. */
  long at(double rows) {
    double returned = Math.max(rows, fewestRows);
    while (proves(errors + 1, nextBound, returned)) {
      long step = 1; // heavy inputs can raise the quota by millions
      while (proves(errors + 2 * step, audit.bound(errors + 2 * step), returned)) {
        step *= 2;
      }
      errors += step;
      nextBound = audit.bound(errors + 1);
    }
    return errors;
  }

  private boolean proves(long seen, long hidden, double rows) {
    return hidden <= (1 - precision) * (rows - seen);
  }
}
