package dev.winnow.cli.internal;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.ChartedRows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The file that {@code --chart} names. */
final class ChartFile {
  private static final Set<Integer> NO_NUMBERS =
      Set.of(
          Types.CHAR,
          Types.VARCHAR,
          Types.CLOB,
          Types.BOOLEAN,
          Types.DATE,
          Types.TIME,
          Types.TIMESTAMP,
          Types.TIMESTAMP_WITH_TIMEZONE);

  private ChartFile() {}

  /** Throws before any call is paid for. */
  static void check(@Nullable Path chart) {
    if (chart != null
        && !(chart.toString().matches("(?i).*\\.svg")
            && Files.isWritable(chart.toAbsolutePath().resolveSibling(".")))) {
      throw new Mistake("--chart takes the name of an .svg file, in a folder that exists.");
    }
  }

  /** Throws, also before any call, if the statement's columns leave nothing to draw. */
  static void checkColumns(Database database, String sql) {
    // Other databases may not know a column's type before they run the statement.
    if (database.isEmbedded() && surelyGivesNoNumber(database.connection(), sql)) {
      throw ChartedRows.nothingToDraw();
    }
  }

  private static boolean surelyGivesNoNumber(Connection connection, String sql) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      ResultSetMetaData columns = statement.getMetaData();
      if (columns == null) {
        return false;
      }
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        if (!NO_NUMBERS.contains(columns.getColumnType(column))) {
          return false;
        }
      }
      return true;
    } catch (SQLException toldByTheRunWithAdvice) {
      return false;
    }
  }
}
