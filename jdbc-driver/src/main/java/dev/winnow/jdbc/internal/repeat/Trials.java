package dev.winnow.jdbc.internal.repeat;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.jdbc.internal.scan.BlockSql;

/** Tries edits of a statement that still has calls in it. */
public interface Trials {
  /** The rows of a block's tables, with no call left in the statement. */
  BlockSql rows(Block block, Splice edited);

  /** Whether the backend accepts all that an operator scans. */
  boolean accepts(Expensive reader, Splice edited);
}
