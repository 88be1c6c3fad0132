package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.lex.Splice;
import java.sql.SQLException;

/** What takes the place of an operator's calls in the statement. */
@FunctionalInterface
public interface Replacement {
  void writeInto(Splice statement) throws SQLException;
}
