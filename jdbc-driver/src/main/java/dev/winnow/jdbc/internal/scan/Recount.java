package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.jdbc.internal.dialect.KeyType;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;

/** Has a backend of unknown habits count what a scan has listed. */
final class Recount {
  private Recount() {}

  /** Fails if the backend takes two keys for one, or if it cut the scan short. */
  static void check(Execution execution, UsedRows block, InputKey key, Candidates scanned)
      throws SQLException {
    Sql counts =
        block.query(
            Map.of("winnow_key", key.sql()),
            select ->
                Sql.fill(
                    "SELECT COUNT(*), COUNT(DISTINCT winnow_key) FROM ({}) winnow_rows", select));
    long[] counted =
        execution.query(
            counts, row -> row.next() ? new long[] {row.getLong(1), row.getLong(2)} : new long[2]);
    // Rows that others delete meanwhile take away one key each at most.
    long deleted = Math.max(0, scanned.rows() - counted[0]);
    if (key.type() == KeyType.TEXT && counted[1] + deleted < scanned.size()) {
      throw InputKey.notUnique();
    }
    if (counted[0] > scanned.rows() && listedRows(execution, block) == scanned.rows()) {
      throw new WinnowException(
          UNSUPPORTED,
          String.format(
              Locale.ROOT,
              "The session ends every result after %,d rows, but the filter has %,d. Lift that"
                  + " limit for this statement.",
              scanned.rows(),
              counted[0]));
    }
  }

  /** Rows that others have added show here too, which tells them from a limit. */
  private static long listedRows(Execution execution, UsedRows block) throws SQLException {
    long[] rows = {0};
    execution.stream(
        block.query(Map.of("winnow_one", Sql.of("1")), select -> select), row -> rows[0]++);
    return rows[0];
  }
}
