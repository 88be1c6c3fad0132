package dev.winnow.jdbc.internal.operator;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.ScratchTables;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/**
 * Where one operator's result may go.
 *
 * @param characters what it may take in the statement
 * @param scratchTables receives the tables that must be released once the rows are read
 */
public record Room(long characters, List<String> scratchTables) {
  /**
   * Makes a table that the user's session can read, for a result that may not fit in the statement.
   */
  public String scratchTable(Execution execution, String definition, int inputs)
      throws SQLException {
    ScratchTables tables = execution.scratchTables();
    if (!tables.areAllowed()) {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              "An answer of up to %,d inputs might not fit in one statement on this database. Set"
                  + " %s to a schema in which Winnow may create a table, or narrow the filter. No"
                  + " call was made for it.",
              inputs,
              Setting.SCRATCH_SCHEMA.key()));
    }
    String table = tables.create(definition);
    scratchTables.add(table);
    execution.query(Sql.fill("SELECT * FROM {} WHERE 1 = 0", table), ResultSet::next);
    return table;
  }

  /**
   * Fills a scratch table up to this many rows, and makes sure that the user's session sees them.
   */
  public static void fill(
      Execution execution, String table, long rows, ScratchTables.Filling filling)
      throws SQLException {
    execution.scratchTables().fill(filling);
    if (execution.query(
            Sql.fill("SELECT COUNT(*) FROM {}", table), row -> row.next() ? row.getLong(1) : 0)
        != rows) {
      throw new WinnowException(
          UNSUPPORTED,
          "The open transaction cannot see Winnow's scratch table. End it and run the query again;"
              + " the answers are remembered.");
    }
  }
}
