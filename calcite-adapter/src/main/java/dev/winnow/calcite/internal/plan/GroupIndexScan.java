package dev.winnow.calcite.internal.plan;

import org.apache.calcite.rel.RelWriter;

/**
 * Counts the inputs of each group, and then fetches through an index only those that are needed.
 */
public final class GroupIndexScan extends CandidateScan {
  private final String index;

  GroupIndexScan(CandidateScan scan, String index) {
    super(scan.getCluster(), scan.skeleton(), scan.conditions(), scan.moved());
    this.index = index;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("index", index);
  }
}
