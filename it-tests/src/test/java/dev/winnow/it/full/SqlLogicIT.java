package dev.winnow.it.full;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The scripts of sql-logic-test, on the bare driver and through Winnow with functions declared. */
class SqlLogicIT {
  private static final List<String> SCRIPTS =
      List.of(
          "select1",
          "select2",
          "select3",
          "random/expr/slt_good_0",
          "random/groupby/slt_good_0",
          "evidence/in1");

  /**
   * Named like the scripts' tables and columns, so that the statements are lexed and not just
   * skimmed.
   */
  @AutoClose final CountedFunction t = CountedFunction.of("t", id -> true);

  @AutoClose final CountedFunction col = CountedFunction.of("col", id -> true);

  @ParameterizedTest
  @EnumSource(names = {"H2", "SQLITE"})
  void resultsAndErrorsAreTheSame(Engine engine) throws Exception {
    int succeeded = 0;
    for (String script : SCRIPTS) {
      try (TestDatabase one = new TestDatabase(engine);
          TestDatabase other = new TestDatabase(engine)) {
        for (String sql : statements(script)) {
          List<String> expected = outcome(one.bare(), sql);
          assertThat(outcome(other.connection(), sql)).as(sql).isEqualTo(expected);
          succeeded += expected.get(0).startsWith("failed") ? 0 : 1;
        }
      }
    }
    assertThat(succeeded).isGreaterThan(10_000);
  }

  /** The expected results are dropped, since the bare connection is the oracle. */
  private static List<String> statements(String script) throws IOException {
    try (InputStream in = SqlLogicIT.class.getResourceAsStream("/test/" + script + ".test")) {
      return Pattern.compile("(?ms)^(?:statement|query) [^\\n]*\\n(.*?)\\n(?:----|\\n)")
          .matcher(new String(in.readAllBytes(), UTF_8).replace("\r", ""))
          .results()
          .map(found -> found.group(1))
          .toList();
    }
  }

  private static List<String> outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return List.of("changed " + statement.getUpdateCount());
      }
      ResultSet rows = statement.getResultSet();
      return Stream.concat(
              Stream.of(Queries.columns(rows.getMetaData())), Queries.rows(rows).stream())
          .toList();
    } catch (SQLException e) {
      return List.of("failed " + e.getSQLState() + " " + e.getErrorCode());
    }
  }
}
