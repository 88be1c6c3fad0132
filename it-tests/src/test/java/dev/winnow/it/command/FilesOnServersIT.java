package dev.winnow.it.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Command;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files as temporary tables of the user's own database. */
class FilesOnServersIT {
  @TempDir Path folder;

  private static Processes.Ending query(TestDatabase database, Object file, String sql) {
    return Command.run(
        "query", "--format=csv", "--url=" + database.url(), "--input=f=" + file, sql);
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void fileJoinsWithADatabaseAndLeavesNoTable(Engine engine) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(7)) {
      assertThat(
              query(
                      database,
                      "../examples/messages.xlsx",
                      "SELECT COUNT(*) AS n FROM f JOIN t USING (id)")
                  .out())
          .isEqualTo("n\n7\n");
      Queries.failure(database.connection(), "SELECT * FROM f");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void longHeadingsGetShortDistinctNames(Engine engine) throws Exception {
    try (TestDatabase database = new TestDatabase(engine)) {
      assertThat(
              query(
                      database,
                      "../cli/src/test/resources/files/pg-long-headers.csv",
                      "SELECT * FROM f")
                  .out())
          .matches("id,how_satisfied\\w{1,44}_speed,how_satisfied\\w{1,39}_politeness\n1,5,1\n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void momentsAndAmountsCompareAsSuch(Engine engine) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("f.csv"),
            """
            id,sent,clock,price
            1,2026-01-02T10:00:00+05:00,9:00 AM,$9.99
            2,2026-01-02T08:00:00Z,1:00 PM,$100
            3,,,
            """);
    try (TestDatabase database = new TestDatabase(engine)) {
      Processes.Ending ending =
          query(
              database,
              file,
              "SELECT COUNT(*) AS n FROM (SELECT id, RANK() OVER (ORDER BY sent) AS s, RANK() OVER"
                  + " (ORDER BY clock) AS c, RANK() OVER (ORDER BY price) AS p FROM f WHERE id < 3)"
                  + " q WHERE id = s AND id = c AND id = p");

      assertThat(ending.out()).as(ending.err()).isEqualTo("n\n2\n");
      assertThat(query(database, file, "SELECT id FROM f WHERE price = '$9.99'").err())
          .contains("--text price");
    }
  }
}
