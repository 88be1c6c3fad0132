package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.Script;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An estimate has the column types that were described before it ran, or the gateway would refuse
 * it.
 */
@Tag("full")
class GatewayEstimatesIT {
  @Test
  void giveTheDriversNumbers(@TempDir Path folder) throws Exception {
    try (TestDatabase database = Sales.tables(Engine.POSTGRESQL, 1000);
        Sales sales = new Sales();
        TestGateway gateway = TestGateway.before(database.url(), folder, "");
        Connection relayed = gateway.connect(database.url())) {
      List<String> lines =
          Sampling.of(Script.lines("estimates.txt", Engine.POSTGRESQL).toList()).toList();
      assertThat(lines).hasSizeGreaterThan(8);
      for (String line : lines) {
        String sql = line.split(" ", 3)[2].replace("{}", "/*+ APPROX(error=0.3) */");
        sales.forget();
        List<String> expected = Queries.described(database.connection(), sql);
        sales.forget();
        assertThat(Queries.described(relayed, sql))
            .as(sql)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }
}
