package dev.winnow.jdbc.internal.engine;

import dev.winnow.calcite.internal.lex.Sql;
import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/** What the engine makes of a claimed statement. */
public sealed interface Reply {
  /** Rows of Winnow's own, such as a plan or a report. */
  record Rows(OwnRows rows) implements Reply {}

  /**
   * SQL that the database answers alone.
   *
   * @param summary the report in words; empty if no operator ran
   */
  record Rewritten(Sql sql, String summary, @Nullable SQLWarning warning) implements Reply {}
}
