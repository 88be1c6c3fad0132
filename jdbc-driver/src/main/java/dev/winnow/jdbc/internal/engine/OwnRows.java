package dev.winnow.jdbc.internal.engine;

import dev.winnow.BadRow;
import dev.winnow.FunctionUse;
import dev.winnow.internal.calls.ArgumentText;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.jdbc.internal.session.Report;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.sql.rowset.CachedRowSet;
import javax.sql.rowset.RowSetMetaDataImpl;
import javax.sql.rowset.RowSetProvider;
import org.jspecify.annotations.Nullable;

/** The result of one of Winnow's own commands. */
public final class OwnRows {
  /** A value is a {@code String}, a {@code Long} or a {@code Double}. */
  public record Column(String name, JDBCType type, List<@Nullable Object> values) {}

  private final List<Column> columns;

  private OwnRows(List<Column> columns) {
    this.columns = List.copyOf(columns);
  }

  /** {@code SHOW WINNOW REPORT}. */
  static OwnRows ofReports(List<Report> reports) {
    Builder<Report> table =
        new Builder<>(reports)
            .text("strategy", Report::strategy)
            .text("guarantee", Report::guarantee)
            .decimal("precision_target", Report::precisionTarget)
            .decimal("recall_target", Report::recallTarget)
            .decimal("rho", Report::rho)
            .whole("candidate_rows", Report::candidateRows)
            .whole("distinct_inputs", Report::distinctInputs)
            .whole("calls", Report::calls)
            .whole("reused_answers", Report::reusedAnswers)
            .whole("matched_rows", Report::matchedRows)
            .whole("unchecked_rows", Report::uncheckedRows)
            .decimal("cost", Report::cost)
            .whole("elapsed_ms", report -> report.elapsed().toMillis())
            .whole("seed", Report::seed)
            .whole("input_tokens", report -> report.bill().spending().inputTokens())
            .whole("output_tokens", report -> report.bill().spending().outputTokens());
    for (Purpose purpose : Purpose.values()) {
      table.whole(
          purpose.name().toLowerCase(Locale.ROOT) + "_calls",
          report -> report.bill().callsByPurpose().getOrDefault(purpose, 0L));
    }
    return table
        .text("filter", Report::filter)
        .text("notes", report -> String.join(" ", report.notes()))
        .whole("bad_rows", Report::badRows)
        .text("operator", Report::operator)
        .decimal("error_target", Report::errorTarget)
        .decimal("margin", Report::margin)
        .decimal("error_reached", Report::errorReached)
        .decimal("accuracy_target", Report::accuracyTarget)
        .text(
            "functions",
            report ->
                report.functions().stream()
                    .map(OwnRows::describe)
                    .collect(Collectors.joining("; ")))
        .whole("embedded_texts", report -> report.embedding().texts())
        .decimal("embedding_cost", report -> report.embedding().cost())
        .whole("embedding_ms", report -> report.embedding().elapsed().toMillis())
        .build();
  }

  private static String describe(FunctionUse use) {
    return use.function()
        + ": "
        + use.calls()
        + " calls, cost "
        + BigDecimal.valueOf(use.cost()).stripTrailingZeros().toPlainString();
  }

  /** {@code SHOW WINNOW FAILURES}. */
  static OwnRows ofFailures(List<BadRow> failures) {
    return new Builder<>(failures)
        .text("function", BadRow::function)
        .text("arguments", row -> ArgumentText.of(row.arguments()))
        .text("cause", BadRow::cause)
        .text("outcome", row -> row.skipped() ? "skipped" : "failed")
        .build();
  }

  /** {@code WINNOW FORGET}. */
  static OwnRows ofForgotten(List<String> functions) {
    return new Builder<>(functions).text("forgotten", name -> name).build();
  }

  public List<Column> columns() {
    return columns;
  }

  public ResultSet toResultSet() throws SQLException {
    RowSetMetaDataImpl metadata = new RowSetMetaDataImpl();
    metadata.setColumnCount(columns.size());
    for (int i = 1; i <= columns.size(); i++) {
      Column column = columns.get(i - 1);
      metadata.setColumnName(i, column.name());
      metadata.setColumnLabel(i, column.name());
      metadata.setColumnType(i, column.type().getVendorTypeNumber());
      metadata.setColumnTypeName(i, column.type().getName());
      metadata.setNullable(i, ResultSetMetaData.columnNullable);
      metadata.setColumnDisplaySize(
          i, column.values().stream().mapToInt(v -> String.valueOf(v).length()).max().orElse(1));
    }
    CachedRowSet rows = RowSetProvider.newFactory().createCachedRowSet();
    rows.setMetaData(metadata);
    for (int row = 0; row < columns.get(0).values().size(); row++) {
      rows.last(); // a row is inserted after the current one
      rows.moveToInsertRow();
      for (int i = 1; i <= columns.size(); i++) {
        rows.updateObject(i, columns.get(i - 1).values().get(row));
      }
      rows.insertRow();
      rows.moveToCurrentRow();
    }
    rows.beforeFirst();
    return rows;
  }

  /** Adds columns, each computed from the same items. */
  static final class Builder<T> {
    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();

    Builder(List<T> items) {
      this.items = items;
    }

    Builder<T> text(String name, Function<T, String> value) {
      return add(name, JDBCType.VARCHAR, value);
    }

    Builder<T> whole(String name, Function<T, @Nullable Long> value) {
      return add(name, JDBCType.BIGINT, value);
    }

    Builder<T> decimal(String name, Function<T, @Nullable Double> value) {
      return add(name, JDBCType.DOUBLE, value);
    }

    OwnRows build() {
      return new OwnRows(columns);
    }

    private Builder<T> add(
        String name, JDBCType type, Function<T, ? extends @Nullable Object> value) {
      List<@Nullable Object> values = new ArrayList<>();
      items.forEach(item -> values.add(value.apply(item)));
      columns.add(new Column(name, type, values));
      return this;
    }
  }
}
