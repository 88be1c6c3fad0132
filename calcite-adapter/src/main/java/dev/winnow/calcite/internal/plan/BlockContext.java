package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.internal.calls.DeclaredFunction;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a skeleton needs to know of the statement's circumstances. */
public interface BlockContext {
  DeclaredFunction function(String name);

  /** The value bound to a parameter, as one of the Java types of arguments. */
  @Nullable Object parameter(int index);

  /** Whether a name is a column of the block's tables. */
  boolean isColumn(ColumnName name);

  /** An index that starts with one of these columns, if groups can be fetched through it. */
  Optional<String> indexOn(List<ColumnName> columns);
}
