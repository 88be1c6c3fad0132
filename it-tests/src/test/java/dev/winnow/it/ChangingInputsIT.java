package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Statements in which the database would meet other inputs than a plain scan lists. */
class ChangingInputsIT {
  private final CountedFunction echo =
      new CountedFunction(
          "echo",
          FunctionOptions.defaults().withReturns(ReturnType.TEXT).withKeepAnswers(Duration.ZERO),
          arguments -> "<" + arguments.get(0) + ">");

  @AfterEach
  void unregister() {
    echo.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE", "H2"})
  void conditionOnAGroupKeyKeepsTheRowsThatSpellItOtherwise(Engine engine) throws Exception {
    try (TestDatabase database = withSpellings(engine)) {
      Queries.execute(
          database.connection(),
          "CREATE VIEW counted AS SELECT tag, COUNT(*) AS n FROM c GROUP BY tag");
      String groups = "(SELECT tag, COUNT(*) AS n FROM c GROUP BY tag) q";

      assertThat(
              List.of(
                  "SELECT COUNT(*) FROM c GROUP BY tag HAVING echo(tag) <> ''",
                  "SELECT COUNT(*) FROM c GROUP BY tag HAVING echo(tag) <> '' AND COUNT(*) > 1",
                  "SELECT n FROM (SELECT COUNT(*) AS n, echo(tag) AS e FROM c GROUP BY tag) q WHERE"
                      + " e <> ''",
                  "SELECT n FROM " + groups + " WHERE echo(tag) <> ''",
                  "SELECT n FROM " + groups + " WHERE echo(tag) <> '' ORDER BY n LIMIT 2",
                  "SELECT n FROM " + groups + " JOIN c ON c.id = 1 AND echo(q.tag) <> ''",
                  "SELECT n FROM (SELECT n, echo(tag) AS e FROM " + groups + ") z WHERE e <> ''",
                  "SELECT SUM(n) FROM counted WHERE echo(tag) <> '' GROUP BY echo(tag)",
                  "SELECT n FROM counted WHERE echo(tag) <> ''",
                  "SELECT n FROM (SELECT id, tag, COUNT(*) OVER (PARTITION BY tag) AS n FROM c) q"
                      + " WHERE id IN (1, 4) AND echo(tag) <> ''"))
          .allSatisfy(
              query ->
                  assertThat(database.rows(query)).as(query).containsExactlyInAnyOrder("3", "2"));
      assertThat(
              database.rows(
                  "SELECT e FROM (SELECT echo(tag) AS e FROM (SELECT tag FROM c UNION SELECT tag"
                      + " FROM c) u) q WHERE e IS NULL"))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void everySpellingThatAGroupMayShowIsAnswered(Engine engine) throws Exception {
    try (TestDatabase database = withSpellings(engine)) {
      assertThat(database.rows("SELECT tag, echo(tag) FROM c GROUP BY tag"))
          .hasSize(2)
          .allMatch(row -> row.matches("(\\w+)\\|<\\1>"));
      assertThat(echo.calls()).isEqualTo(5);
      assertThat(database.report().notes()).singleElement().asString().contains("letter case");
    }
  }

  @Test
  void sqliteAnswersOnlyTheRowThatHasTheMaximum() throws Exception {
    try (TestDatabase database = withSpellings(Engine.SQLITE)) {
      assertThat(database.rows("SELECT MAX(id), echo(tag) FROM c GROUP BY tag"))
          .containsExactly("3|<Abc>", "5|<XY>");
      assertThat(echo.calls()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "MARIADB | put this assignment first | UPDATE c SET id = 9, tag = (SELECT echo(c.id)) WHERE"
            + " id = 1",
        "MARIADB | put this assignment first | UPDATE c SET id = 2, tag = (SELECT COUNT(*) FROM c x"
            + " WHERE x.id = c.id AND echo(x.tag) <> '') WHERE id = 1",
        "SQLITE | after FROM | UPDATE c SET tag = (SELECT echo(x.tag) FROM c x WHERE x.id = c.id -"
            + " 1)",
        "SQLITE | after FROM | UPDATE c SET tag = echo((SELECT x.tag FROM c x WHERE x.id = c.id -"
            + " 1))",
        "MARIADB | nosuch | INSERT INTO c (id, nosuch) SELECT id, echo(tag) FROM c",
        "MARIADB | Column count | INSERT INTO c (id, tag) SELECT echo(tag) FROM c",
        "H2 | Give the column an alias | SELECT echo(tag), COUNT(*) FROM c GROUP BY 1",
        "POSTGRESQL | Put that function into FROM | SELECT echo(unnest(ARRAY['a', 'b']))"
      })
  void statementFailsBeforeAnyCall(Engine engine, String advice, String statement)
      throws Exception {
    try (TestDatabase database = withSpellings(engine)) {
      assertThat(Queries.failure(database.connection(), statement).getMessage()).contains(advice);
      assertThat(echo.calls()).isZero();
    }
  }

  @Test
  void adviceForSqliteLeadsToTheResult() throws Exception {
    try (TestDatabase database = withSpellings(Engine.SQLITE)) {
      Queries.execute(
          database.connection(),
          "UPDATE c SET tag = e FROM (SELECT id + 1 AS next, echo(tag) AS e FROM c) x WHERE next ="
              + " c.id");

      assertThat(database.rows("SELECT tag FROM c ORDER BY id"))
          .containsExactly("abc", "<abc>", "<ABC>", "<Abc>", "<xy>");
    }
  }

  private static TestDatabase withSpellings(Engine engine) throws Exception {
    TestDatabase database = new TestDatabase(engine);

    Queries.execute(
        database.connection(), "CREATE TABLE c (id INT, tag " + database.caselessText() + ")");
    Queries.execute(
        database.connection(),
        "INSERT INTO c VALUES (1, 'abc'), (2, 'ABC'), (3, 'Abc'), (4, 'xy'), (5, 'XY')");
    return database;
  }
}
