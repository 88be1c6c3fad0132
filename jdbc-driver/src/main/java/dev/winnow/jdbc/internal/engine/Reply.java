package dev.winnow.jdbc.internal.engine;

import dev.winnow.FilterReport;
import dev.winnow.calcite.internal.lex.Sql;
import java.sql.SQLWarning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the engine makes of a claimed statement. */
public sealed interface Reply {
  /** Rows of Winnow's own, such as a plan or a report. */
  record Rows(OwnRows rows) implements Reply {}

  /** SQL that the database answers alone. */
  record Rewritten(Sql sql, List<FilterReport> reports, @Nullable SQLWarning warning)
      implements Reply {}
}
