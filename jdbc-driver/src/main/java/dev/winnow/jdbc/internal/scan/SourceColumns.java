package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.Placeholder;
import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.TableFacts;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a block's tables. The backend is asked only when they are needed. */
public final class SourceColumns {
  private static final int MOST_FEATURES = 200;

  /**
   * One column.
   *
   * @param item the table that it belongs to, if that is known
   */
  public record Column(@Nullable SourceItem item, String name, Sql sql) {}

  private final Execution execution;
  private final BlockSql block;
  private @Nullable List<Column> columns;

  public SourceColumns(Execution execution, BlockSql block) {
    this.execution = execution;
    this.block = block;
  }

  /**
   * Whether a name is one of these columns, or one that a correlated block reads of those round it.
   */
  public boolean contains(ColumnName name) {
    return !matching(name).isEmpty()
        || block.outerValues().stream()
            .anyMatch(
                value ->
                    value
                        .toString()
                        .replaceAll("[\"`\\s]", "")
                        .equalsIgnoreCase(name.toString().replace(" ", "")));
  }

  /** The column that a hint's option names. */
  public Column resolve(String option, ColumnName name) {
    List<Column> found = matching(name);
    if (found.size() == 1) {
      return found.get(0);
    }
    String advice =
        found.isEmpty()
            ? "is not a column of the block's tables. "
                + Spelling.suggest(name.last(), all().stream().map(Column::name).toList())
            : "is a column of several tables. Put the table's name before it.";
    throw new WinnowException(BAD_HINT, option + "=" + name + " " + advice);
  }

  /** The columns that a ranking may learn from, but for those that are scanned anyway. */
  Map<Column, Expression> learnable(List<Placeholder> scanned) {
    List<Column> wanted = new ArrayList<>(all());
    for (Placeholder placeholder : scanned) {
      if (block.tokens().isDottedName(placeholder.span())) {
        wanted.removeAll(matching(ColumnName.of(block.tokens(), placeholder.span())));
      }
    }
    List<Column> some = wanted.subList(0, Math.min(wanted.size(), MOST_FEATURES));
    Map<Column, Expression> typed = new LinkedHashMap<>();
    if (!addIfReadable(some, typed)) { // the user may be allowed to read only some
      some.forEach(column -> addIfReadable(List.of(column), typed));
    }
    typed.values().removeIf(expression -> !expression.kind().isLearnable());
    return typed;
  }

  Execution execution() {
    return execution;
  }

  /** Whether a value is just this column. */
  boolean isColumn(Placeholder value, Column column) {
    return value.kind() == Placeholder.Kind.VALUE
        && block.tokens().isDottedName(value.span())
        && matching(ColumnName.of(block.tokens(), value.span())).equals(List.of(column));
  }

  /** Has the backend say what type each expression has. */
  public List<Expression> typesOf(List<Sql> expressions) throws SQLException {
    return Columns.typed(execution, expressions, named -> block.probe(Columns.named(named)));
  }

  private boolean addIfReadable(List<Column> some, Map<Column, Expression> typed) {
    Optional<List<Expression>> found =
        execution.attempt(() -> typesOf(some.stream().map(Column::sql).toList()));
    found.ifPresent(
        types ->
            IntStream.range(0, some.size()).forEach(i -> typed.put(some.get(i), types.get(i))));
    return found.isPresent();
  }

  /**
   * An exact spelling wins; else letter case does not matter, whatever the backend folds names to.
   */
  private List<Column> matching(ColumnName name) {
    String qualifier = name.qualifier();
    List<Column> alike =
        all().stream()
            .filter(column -> column.name().equalsIgnoreCase(name.last()))
            .filter(
                column ->
                    qualifier == null
                        || column.item() == null
                        || isCalled(column.item(), qualifier))
            .toList();
    List<Column> exact =
        alike.stream().filter(column -> column.name().equals(name.last())).toList();
    return exact.isEmpty() ? alike : exact;
  }

  private boolean isCalled(SourceItem item, String name) {
    return block.tokens().get(item.reference().last()).text().equalsIgnoreCase(name);
  }

  public List<Column> all() {
    if (columns == null) {
      List<SourceItem> items = SourceItem.of(block.tokens(), block.block());
      List<Column> found = new ArrayList<>();
      items.forEach(item -> found.addAll(columnsOf(item)));
      if (found.isEmpty() && !block.block().sources().isEmpty()) {
        found.addAll(columns(null, "", labels("*").orElse(List.of())));
      }
      columns = found;
    }
    return columns;
  }

  private List<Column> columnsOf(SourceItem item) {
    String prefix = block.tokens().text(item.reference()) + ".";
    List<String> names =
        labels(prefix + "*").or(() -> execution.attempt(() -> fromCatalog(item))).orElse(List.of());
    return columns(item, prefix, names);
  }

  private List<Column> columns(@Nullable SourceItem item, String prefix, List<String> names) {
    return names.stream()
        .filter(name -> !name.isEmpty() && Collections.frequency(names, name) == 1)
        .map(name -> new Column(item, name, Sql.of(prefix + execution.dialect().quote(name))))
        .toList();
  }

  private Optional<List<String>> labels(String star) {
    return execution.attempt(
        () ->
            execution.query(
                block.probe(List.of(Sql.of(star))), rows -> Execution.labels(rows.getMetaData())));
  }

  private List<String> fromCatalog(SourceItem item) throws SQLException {
    ColumnName table = item.table();
    return table == null ? List.of() : new TableFacts(execution.connection(), table).columns();
  }
}
