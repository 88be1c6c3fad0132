package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;
import java.util.Optional;

/** Asks the user's session for one value, without harm to its transaction. */
@FunctionalInterface
public interface Lookup {
  /** The first cell of a result; empty if there is none, or if the backend rejects the query. */
  Optional<String> value(Sql query);

  default Optional<String> value(String query) {
    return value(Sql.of(query));
  }
}
