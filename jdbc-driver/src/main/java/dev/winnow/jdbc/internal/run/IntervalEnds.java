package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.IntervalEnd;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.operator.Draft;

/**
 * Refuses {@code winnow_low} and {@code winnow_high} where they would show an approximate number as
 * its own bound.
 */
final class IntervalEnds {
  private IntervalEnds() {}

  static void check(Draft draft) {
    BlockTree tree = draft.query().tree();
    for (IntervalEnd end : draft.query().ends()) {
      Block block = tree.blockAt(end.call().span().from()).orElse(null);
      for (Expensive part : draft.pending().parts()) {
        Summary summary = draft.summaries().with(part).orElse(null);
        boolean isApproximate =
            summary != null ? !summary.aggregator().equals(block) : draft.isApproximate(part);
        if (isApproximate
            && block != null
            && (part.block().equals(block) || draft.pending().isReadBy(part, block.span()))) {
          throw new WinnowException(
              UNSUPPORTED,
              end.call().function()
                  + (summary == null
                      ? " needs an estimate, and precision and recall give none. Write error=0.05"
                          + " in the hint."
                      : " must stand in the SELECT whose aggregate is estimated. Select it there,"
                          + " and refer to that column."));
        }
      }
    }
  }
}
