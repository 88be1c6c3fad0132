package dev.winnow.it.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.NativeFunctions;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.Script;
import dev.winnow.it.support.SqlCase;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The SQL scripts make the same calls through the gateway as through the driver, for the same rows.
 */
@Tag("full")
class ScriptsIT {
  @Test
  void preparedWithBinaryResults(@TempDir Path folder) throws Exception {
    try (TestDatabase database =
            new TestDatabase(Engine.POSTGRESQL)
                .withNumbers(3000)
                .with(Script.lines("tables.sql", Engine.POSTGRESQL).toArray(String[]::new));
        NativeFunctions functions = new NativeFunctions();
        TestGateway gateway = TestGateway.before(database.url(), folder, "");
        Connection relayed = gateway.connect(database.url() + "&prepareThreshold=-1");
        Connection driver =
            DriverManager.getConnection("jdbc:winnow:" + database.url() + "&prepareThreshold=-1")) {
      List<SqlCase> cases =
          Sampling.of(
                  SqlCase.all(Engine.POSTGRESQL).values().stream().flatMap(List::stream).toList())
              .toList();
      assertThat(cases).hasSizeGreaterThan(30);
      for (SqlCase each : cases) {
        List<String> expected = each.comparable(each.result(driver), false);
        int before = functions.calls();
        assertThat(each.comparable(each.result(relayed), false)).as(each.sql()).isEqualTo(expected);
        assertThat("" + (functions.calls() - before))
            .as("the calls of " + each.sql())
            .isEqualTo(each.expected().get("calls"));
      }
    }
  }
}
