package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.ExpensiveFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowDriver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SQL as frameworks write it, and as MySQL's own driver sends it. */
class ToolsSqlIT extends OnNumbers {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CAST(%s AS BOOLEAN)",
        "cast(%s as boolean)=true",
        "(CAST((%s) AS INTEGER)) = 1",
        "%s IS TRUE",
        "%s::boolean",
        "TRUE = %s",
        "%s <> 0",
        "CASE WHEN %s THEN 1 ELSE 0 END = 1"
      })
  void markerMayBeWrappedToMakeItACondition(String wrapper) throws SQLException {
    String marker = "winnow_approx(\"f\"(id), 0.8, 0.8, 0.9)";

    assertThat(database.rows("SELECT id FROM t WHERE id > 0 AND " + wrapper.formatted(marker)))
        .isEqualTo(database.rows("SELECT id FROM t WHERE " + marker))
        .isNotEmpty();
    assertThat(f.calls()).isLessThan(ROWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CAST(%s AS BOOLEAN) = FALSE",
        "%s IS NOT TRUE",
        "NOT %s = 1",
        "%s = 0",
        "CASE WHEN %s THEN 0 ELSE 1 END = 1",
        "id = 1 OR %s = TRUE"
      })
  void markerMayNotBeTurnedRound(String wrapper) {
    assertThat(
            Queries.failure(
                    connection,
                    "SELECT id FROM t WHERE "
                        + wrapper.formatted("winnow_approx(f(id), 0.8, 0.8, 0.9)"))
                .getSQLState())
        .isEqualTo("0A000");
  }

  @ParameterizedTest
  @CsvSource({
    "POSTGRESQL, USING t WHERE t.id = dst.id AND",
    "DUCKDB, USING (SELECT * FROM t) t WHERE t.id = dst.id AND",
    "MARIADB, USING dst JOIN t USING (id) WHERE"
  })
  void deleteMayJoinThroughUsing(Engine engine, String join) throws Exception {
    try (TestDatabase other =
        new TestDatabase(engine)
            .withNumbers(100)
            .with("CREATE TABLE dst AS SELECT id FROM t WHERE id <= 30")) {
      Queries.execute(other.connection(), "DELETE FROM dst " + join + " NOT f(t.id)");

      assertThat(other.rows("SELECT id FROM dst ORDER BY id")).isEqualTo(matchesUpTo(30));
      assertThat(f.calls()).isEqualTo(30);
    }
  }

  @Test
  void limitMayBeAParameterUnderConnectorJ() throws Exception {
    try (TestDatabase maria = new TestDatabase(Engine.MARIADB).withNumbers(100);
        Connection connectorJ = maria.connectThroughConnectorJ()) {
      assertThat(
              Queries.failure(connectorJ, "CREATE TABLE s AS SELECT nothing FROM t WHERE f(id)")
                  .getSQLState())
          .isEqualTo("42S22");
      assertThat(f.calls()).isZero();

      assertThat(
              Queries.rows(
                  connectorJ, "SELECT id FROM t WHERE f(id) ORDER BY id LIMIT ? OFFSET ?", 2, 1))
          .isEqualTo(matchesUpTo(100).subList(1, 3));
    }
  }

  /** 300 MB of arguments pass through a heap of 128 MB. */
  @Test
  @Tag("full")
  @Tag("size")
  void connectorJDoesNotHoldAWholeScan() throws Exception {
    try (TestDatabase maria = new TestDatabase(Engine.MARIADB).withNumbers(30_000)) {
      Path config =
          Files.writeString(
              Files.createTempFile("winnow", ".yaml"),
              "functions: {long_text: {kind: java, class: " + Always.class.getName() + "}}");
      ProcessBuilder command =
          Processes.query(
              "jdbc:winnow:"
                  + maria.url().replace("jdbc:mariadb:", "mysql:")
                  + "&winnow.config="
                  + config,
              "SELECT id FROM t WHERE long_text(CONCAT(id, REPEAT('x', 10000))) ORDER BY id LIMIT"
                  + " 3");
      command.command().add(1, "-Xmx128m");

      Processes.Ending ending = Processes.run(command, "");
      Files.delete(config);
      assertThat(ending.out()).as(ending.err()).isEqualToIgnoringNewLines("3");
    }
  }

  @Test
  void driverTakesTheDatabasesOwnUrlIfItAsksToBeWrapped() throws SQLException {
    WinnowDriver driver = new WinnowDriver();
    assertThat(driver.connect(database.url(), null)).isNull();
    assertThat(driver.acceptsURL(database.url() + ";winnow.wrap=false")).isFalse();

    try (Connection wrapped = driver.connect(database.url() + ";winnow.wrap=true", null)) {
      assertThat(Queries.rows(wrapped, "SELECT id FROM t WHERE id <= 30 AND f(id)"))
          .isEqualTo(matchesUpTo(30));
    }
  }

  public static final class Always implements ExpensiveFunction {
    @Override
    public Object call(List<Object> arguments) {
      return true;
    }
  }
}
