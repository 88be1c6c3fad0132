package dev.winnow.it.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.JvmZone;
import dev.winnow.it.support.NativeFunctions;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import dev.winnow.it.support.WideTables;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Generated statements give through Winnow what they give with native functions. The properties
 * {@code winnow.test.statements} and {@code winnow.test.firstSeed} say how many, and which.
 */
@Tag("full")
class DifferentialIT {
  private static final int ROWS = 2000;
  private static final int STATEMENTS = Integer.getInteger("winnow.test.statements", 600);
  private static final long FIRST_SEED = Long.getLong("winnow.test.firstSeed", 0);

  // Some rows hold an hour that this zone skips.
  @AutoClose private final JvmZone unusedZone = new JvmZone("America/New_York");
  @AutoClose private final NativeFunctions integers = new NativeFunctions();
  @AutoClose private final TypedFunctions unusedOthers = new TypedFunctions();

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "H2", "DUCKDB"})
  void noStatementDiffersSilently(Engine engine) throws Exception {
    try (TestDatabase database = tables(engine)) {
      compare(engine, database, database.connection());
    }
  }

  @Test
  void noneDoesThroughTheGateway(@TempDir Path folder) throws Exception {
    try (TestDatabase database = tables(Engine.POSTGRESQL);
        TestGateway gateway =
            TestGateway.before(database.url(), folder, "", "maxUnhintedCalls=1000000");
        Connection relayed = gateway.connect(database.url())) {
      compare(Engine.POSTGRESQL, database, relayed);
    }
  }

  private void compare(Engine engine, TestDatabase database, Connection first) throws Exception {
    int count = STATEMENTS / 4;
    Map<String, Integer> endings = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    try (TestDatabase oracle = withFunctions(tables(engine), engine);
        Connection secondOracle = secondDriver(oracle, engine);
        Connection second = secondDriver(database, engine)) {
      for (long seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {

        Generated statement = Statements.of(engine, seed);

        Trial.Ending ending =
            (second != null && seed % 2 == 1
                    ? new Trial(TestDatabase.under(secondOracle), second, integers)
                    : new Trial(oracle.bare(), first, integers))
                .of(statement);

        if (ending.verdict() == Trial.Verdict.FAULT) {
          faults.add(
              "%s, seed %d: %s%n    %s %s"
                  .formatted(
                      engine, seed, ending.reason(), statement.text(), statement.session().set()));
        }
        endings.merge(
            ending.verdict()
                + (ending.verdict() == Trial.Verdict.FAULT ? "" : " " + ending.reason()),
            1,
            Integer::sum);
      }
    }
    endings.forEach((ending, times) -> System.out.printf("%s %,6d %s%n", engine, times, ending));

    assertThat(String.join("\n", faults)).isEmpty();
    assertThat(
            endings.entrySet().stream()
                .filter(ending -> ending.getKey().startsWith("SAME"))
                .mapToInt(Map.Entry::getValue)
                .sum())
        .as("statements that were compared")
        .isGreaterThan(count * 4 / 5);
  }

  private static Connection secondDriver(TestDatabase database, Engine engine) throws SQLException {
    return engine == Engine.MARIADB
        ? database.connectThroughConnectorJ("maxUnhintedCalls=1000000")
        : null;
  }

  private static TestDatabase withFunctions(TestDatabase database, Engine engine)
      throws SQLException {
    NativeFunctions.defineIn(engine, database);
    TypedFunctions.defineIn(engine, database);
    return database;
  }

  private static TestDatabase tables(Engine engine) throws SQLException {
    TestDatabase database =
        WideTables.fill(new TestDatabase(engine, "maxUnhintedCalls=1000000"), engine, ROWS);

    return database.with(
        "CREATE TABLE small (k INTEGER PRIMARY KEY, tag VARCHAR(10))",
        "INSERT INTO small SELECT id, CASE WHEN id % 2 = 0 THEN 'it''s' ELSE 'ab' END FROM wide"
            + " WHERE id <= 12",
        "CREATE TABLE dst (id INTEGER PRIMARY KEY, mark INTEGER)",
        "INSERT INTO dst SELECT id, id % 4 FROM wide",
        "CREATE VIEW plain_view AS SELECT * FROM heap WHERE id > 3",
        "CREATE VIEW distinct_view AS SELECT DISTINCT * FROM heap",
        "CREATE VIEW top_view AS SELECT * FROM wide ORDER BY id DESC LIMIT 400",
        "CREATE VIEW capped_view AS SELECT * FROM heap LIMIT 150",
        "CREATE VIEW random_view AS SELECT * FROM wide ORDER BY "
            + (engine == Engine.MARIADB ? "RAND()" : "RANDOM()")
            + " LIMIT 50");
  }
}
