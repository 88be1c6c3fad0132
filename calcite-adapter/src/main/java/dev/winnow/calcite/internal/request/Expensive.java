package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a statement that becomes one operator. */
public sealed interface Expensive permits ExpensiveBlock, ExpensiveValue {
  /** The block over whose rows it is computed. */
  Block block();

  List<Call> calls();

  /**
   * Null if none is written on its block or round it, and the connection's defaults do not apply.
   */
  @Nullable WrittenHint hint();

  /** Whether the statement cannot depend on the block's rows, as in a metadata probe. */
  boolean unread();

  /** All that the backend runs to list the inputs. */
  List<Span> scanned();

  /** What an input is made from. */
  List<Span> operands();

  /** As written. */
  String text(Tokens tokens);
}
