package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.TableFacts;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers a skeleton's questions by asking the backend. */
public record BackendContext(Execution execution, SourceColumns source) implements BlockContext {
  @Override
  public DeclaredFunction function(String name) {
    return execution.function(name);
  }

  @Override
  public @Nullable Object parameter(int index) {
    return execution.parameters().value(index);
  }

  @Override
  public boolean isColumn(ColumnName name) {
    return source.contains(name);
  }

  @Override
  public Optional<String> indexOn(List<ColumnName> columns) {
    if (!execution.dialect().has(Dialect.Trait.GROUP_INDEXES)
        || execution.dialect().fingerprint(List.of(), 0).isEmpty()) {
      return Optional.empty();
    }
    return columns.stream()
        .flatMap(name -> indexOn(source.resolve("group", name)).stream())
        .findFirst();
  }

  private Optional<String> indexOn(SourceColumns.Column column) {
    return Optional.ofNullable(column.item())
        .map(SourceItem::table)
        .flatMap(
            table ->
                execution.attempt(
                    () -> new TableFacts(execution.connection(), table).indexOn(column.name())))
        .flatMap(index -> index);
  }
}
