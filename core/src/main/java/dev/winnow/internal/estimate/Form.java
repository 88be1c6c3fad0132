package dev.winnow.internal.estimate;

/**
 * What a bet counts in each row: its amount less a pivot times its count, with a sign. The total of
 * that is 0 if the pivot is the true mean. A count or a sum has the pivot 0.
 */
record Form(Measure measure, int sign, double pivot) {
  static Form plain(Measure measure) {
    return new Form(measure, 1, 0);
  }

  double of(Listing listing, int entry) {
    return sign
        * (listing.amount(entry, measure.column())
            - pivot * listing.amount(entry, measure.countColumn()));
  }

  double of(double[] amounts) {
    return sign * (amounts[measure.column()] - pivot * amounts[measure.countColumn()]);
  }

  /** No row of the group counts for more than this times its size. */
  double reach(EstimatedRows.Group group) {
    return group.reach()[measure.column()] + Math.abs(pivot) * group.reach()[measure.countColumn()];
  }
}
