package dev.winnow.internal.features;

/** A wide feature of one table's rows, for the pairs of a join that they are part of. */
final class SideFeature implements Feature {
  private final Feature ofRows;
  private final int rows;
  private final int[] rowOfPair;

  private SideFeature(Feature ofRows, int rows, int[] rowOfPair) {
    this.ofRows = ofRows;
    this.rows = rows;
    this.rowOfPair = rowOfPair;
  }

  /** Bins are copied, since trees read them by input. */
  static Feature of(Feature ofRows, int rows, int[] rowOfPair) {
    return ofRows instanceof BinnedFeature binned
        ? binned.spreadOver(rowOfPair)
        : new SideFeature(ofRows, rows, rowOfPair);
  }

  @Override
  public String name() {
    return ofRows.name();
  }

  @Override
  public int slots() {
    return ofRows.slots();
  }

  @Override
  public double ownScale(int slot) {
    return ofRows.ownScale(slot);
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public void visit(int input, SlotVisitor visitor) {
    ofRows.visit(rowOfPair[input], visitor);
  }

  @Override
  public void addTo(float[] scores, double[] weights) {
    float[] byRow = new float[rows];
    ofRows.addTo(byRow, weights);
    for (int input = 0; input < scores.length; input++) {
      scores[input] += byRow[rowOfPair[input]];
    }
  }
}
