package dev.winnow.gateway.internal.statement;

import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.jdbc.internal.parameter.Parameters;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.postgresql.core.Oid;

/**
 * The values of a Bind, as constants for the engine's queries. The server reads them, so that every
 * type works in text and in binary. One parameter in two places stays one expression, as GROUP BY
 * needs.
 */
record ParameterValues(List<Integer> types, List<String> constants) {
  static final ParameterValues NONE = new ParameterValues(List.of(), List.of());

  private static final Map<Integer, Class<?>> TIMES =
      Map.of(
          Oid.DATE,
          LocalDate.class,
          Oid.TIME,
          LocalTime.class,
          Oid.TIMETZ,
          OffsetTime.class,
          Oid.TIMESTAMP,
          LocalDateTime.class,
          Oid.TIMESTAMPTZ,
          OffsetDateTime.class);

  /** Needs a transaction block. */
  static ParameterValues read(Server server, List<Integer> types, Bind bind) throws SQLException {
    if (types.isEmpty()) {
      return NONE;
    }
    // A select list could not hold as many as a statement may have.
    String query =
        IntStream.range(0, types.size())
            .mapToObj(
                i ->
                    "(pg_catalog.format('%%s', $%s), pg_catalog.format_type(%s, -1))"
                        .formatted(i + 1, Integer.toUnsignedString(types.get(i))))
            .collect(Collectors.joining(", ", "VALUES ", ""));
    List<List<String>> rows =
        server.undoing(
            () -> {
              server.query("SET LOCAL extra_float_digits = 3");
              return server.query(query, types, bind.withTextResults());
            });
    // A bare cast would give its column the type's name, which may be another column's too.
    return new ParameterValues(
        types,
        IntStream.range(0, types.size())
            .mapToObj(
                i ->
                    " CASE WHEN true THEN "
                        + SqlText.cast(
                            bind.isNull(i + 1) ? null : rows.get(i).get(0), rows.get(i).get(1))
                        + " END ")
            .toList());
  }

  /**
   * The engine asks for few values, such as a function's constants and a LIMIT, and reads them as
   * it does rows.
   */
  Parameters on(Connection lent) {
    Parameters parameters = new Parameters();
    for (int i = 0; i < types.size(); i++) {
      String constant = constants.get(i);
      Class<?> time = TIMES.get(types.get(i));
      parameters.setLiteral(
          i + 1,
          constant,
          () -> {
            try (Statement statement = lent.createStatement();
                ResultSet row = statement.executeQuery("SELECT " + constant)) {
              row.next();
              return time == null ? row.getObject(1) : row.getObject(1, time);
            }
          });
    }
    return parameters;
  }
}
