package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Figures;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.h2.util.ParserUtil;

/** A table that was made from a file. */
public final class LoadedTable {
  private final String name;
  private final List<Column> columns;
  private final long rows;

  LoadedTable(String name, List<Column> columns, long rows) {
    this.name = name;
    this.columns = columns;
    this.rows = rows;
  }

  public String name() {
    return name;
  }

  /** Tells the user its columns. */
  public String description() {
    return "Loaded %s into %s (%s).%s"
        .formatted(
            Figures.count(rows, "row"),
            name,
            columns.stream()
                .map(column -> column.name() + " " + column.type().label())
                .collect(Collectors.joining(", ")),
            adviceOnNames());
  }

  /** As the file has it. */
  public Optional<String> headingOf(String column) {
    return columns.stream()
        .filter(own -> own.name().equalsIgnoreCase(column) && !own.heading().isBlank())
        .map(own -> own.heading().strip())
        .findFirst();
  }

  /** Throws if the statement would silently work on another text than the file shows. */
  public void checkUseAsText(String sql) {
    for (Column column : columns) {
      if (column.dressed() != null && new ColumnUses(sql, column).takeItForText()) {
        throw new Mistake(
            "The statement treats the column %s as text. %s To work on the text of the value, write CAST(%s AS VARCHAR(50))."
                .formatted(column.name(), adviceOnText(column), column.name()));
      }
    }
  }

  /** For a statement that has failed, perhaps since it was written for the columns' text. */
  public List<String> adviceOnText(String sql, boolean isFaultOfAValue) {
    return columns.stream()
        .filter(column -> column.dressed() != null || (isFaultOfAValue && column.reading() != null))
        .filter(column -> new ColumnUses(sql, column).exist())
        .map(LoadedTable::adviceOnText)
        .toList();
  }

  private static String adviceOnText(Column column) {
    return "In the column %s, %s. To keep its cells as they are written, add --text %s."
        .formatted(
            column.name(),
            column.dressed() == null
                ? "cells are read as " + column.type().label()
                : column.meaningOf(column.dressed()),
            column.name());
  }

  /**
   * Unquoted, most are a syntax error, but user would silently mean the database's user, and 2025 a
   * number.
   */
  private String adviceOnNames() {
    List<String> awkward =
        Stream.concat(Stream.of(name), columns.stream().map(Column::name))
            .filter(
                word ->
                    Character.isDigit(word.charAt(0))
                        || (ParserUtil.isKeyword(word, true)
                            && !TableLoader.FREED_KEYWORDS.contains(word)))
            .toList();
    return awkward.isEmpty()
        ? ""
        : "\nThese names are keywords of SQL or start with a digit, so write them in quotes: \""
            + String.join("\", \"", awkward)
            + "\".";
  }
}
