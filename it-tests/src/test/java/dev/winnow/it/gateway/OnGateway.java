package dev.winnow.it.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A base for tests through a gateway, with the table {@code t} and a function {@code f} that
 * follows its groups.
 */
abstract class OnGateway {
  static final int ROWS = 3000;
  static final String HINT = "/*+ APPROX(precision=0.8, recall=0.8, rho=0.9) */";

  @TempDir Path folder;
  @AutoClose final TestDatabase database = new TestDatabase(Engine.POSTGRESQL);
  @AutoClose final CountedFunction f = CountedFunction.of("f", CountedFunction::byGroup);
  @AutoClose TestGateway gateway;

  @BeforeEach
  void start() throws Exception {
    database.withNumbers(ROWS);
    gateway = TestGateway.before(database.url(), folder, "");
  }

  Wire connect(String... parameters) throws IOException {
    return Wire.to(gateway.inPlaceOf(database.url()), parameters);
  }

  /**
   * What the JDBC driver gives. Its answers are forgotten again, so that the gateway decides anew.
   */
  List<String> driversRows(String sql, Object... parameters) throws SQLException {
    f.reset();
    List<String> rows = database.rows(sql, parameters);
    assertThat(rows).isNotEmpty();
    f.reset();
    return rows;
  }

  static List<String> rowsIn(List<String> replies) {
    assertThat(replies).noneMatch(reply -> reply.startsWith("E "));
    return replies.stream()
        .filter(reply -> reply.startsWith("D "))
        .map(row -> row.substring(2))
        .toList();
  }
}
