package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a comparison would not mean what it seems to, Winnow refuses it or warns. */
class ComparisonsIT extends OnNumbers {
  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "SQLITE"})
  void wordIsNotComparedWithABooleanWhereItWouldCountAsZero(Engine engine) throws Exception {
    try (TestDatabase lenient = new TestDatabase(engine).withNumbers(30)) {
      for (String condition :
          List.of(
              "f(id) = 'Yes'",
              "'true' = f(id)",
              "(f(id)) <> ('no')",
              "f(id) NOT IN ('yes', 'y')",
              "COALESCE(f(id), 0) = 'Yes'",
              "f(id) LIKE 'y%'",
              "CASE f(id) WHEN 'yes' THEN 1 END = 1")) {
        assertThat(
                Queries.failure(lenient.connection(), "SELECT id FROM t WHERE " + condition)
                    .getMessage())
            .as(condition)
            .contains("returns a boolean", "NOT f(");
      }
      assertThatThrownBy(() -> lenient.rows("SELECT id FROM t WHERE f(id) = ?", "Yes"))
          .hasMessageContaining("returns a boolean");
      assertThat(f.calls()).isZero();

      assertThat(
              lenient.rows(
                  "SELECT id FROM t WHERE CASE WHEN f(id) THEN 'Yes' ELSE 'No' END = 'Yes' ORDER BY"
                      + " id"))
          .isEqualTo(matchesUpTo(30));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT t.id FROM (SELECT 1 id) t LEFT JOIN (%s) m ON m.id = t.id WHERE m.id IS NULL",
        "WITH m AS (%s) SELECT t.id FROM (SELECT 1 id) t LEFT OUTER JOIN m ON m.id = t.id WHERE"
            + " m.id IS NULL",
        "SELECT t.id FROM (%s) m RIGHT JOIN (SELECT 1 id) t ON m.id = t.id WHERE m.id IS NULL",
        "SELECT 1 WHERE (1 IN (%s)) IS FALSE",
        "SELECT CASE WHEN 1 IN (%s) THEN 0 ELSE 1 END"
      })
  void statementThatSeesTheComplementIsWarned(String wrapper) throws SQLException {
    assertThat(Queries.warning(connection, wrapper.formatted(HINTED))).contains("does not cover");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        "SELECT * FROM (%s) m LEFT JOIN (SELECT 1 id) o ON m.id = o.id",
        "SELECT 1 WHERE 1 IN (%s)"
      })
  void statementThatSeesOnlyTheMatchesIsNot(String wrapper) throws SQLException {
    assertThat(Queries.warning(connection, wrapper.formatted(HINTED)))
        .contains("precision is at least")
        .doesNotContain("does not cover");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Billing.    | topic(id) = 'billing'             | true
          **billing** | topic(id) IN ('other', 'billing') | true
          Billing     | topic(id) <> 'billing'            | true
          **billing** | topic(id) LIKE 'billing%'         | true
          Billing.    | LOWER(topic(id)) LIKE 'billing%'  | false
          billing     | topic(id) = 'billing'             | false
          outage      | topic(id) = 'billing'             | false
          """)
  void answerThatMissesALiteralByCaseOrPunctuationIsWarnedOf(
      String answer, String condition, boolean warns) throws SQLException {
    try (CountedFunction topic =
        new CountedFunction(
            "topic",
            FunctionOptions.defaults().withReturns(ReturnType.TEXT),
            arguments -> answer)) {
      for (int run = 0; run < 2; run++) {
        String warning =
            Queries.warning(connection, "SELECT id FROM t WHERE id < 9 AND " + condition);
        assertThat(warning.contains("'" + answer + "'") && warning.contains("choices"))
            .as(warning)
            .isEqualTo(warns);
      }
      assertThat(topic.calls()).isEqualTo(8);
    }
  }

  @Test
  void textThatIsNoChoiceIsWarnedOf() throws SQLException {
    FunctionOptions options =
        FunctionOptions.defaults()
            .withReturns(ReturnType.TEXT)
            .withChoices(List.of("billing", "other"));
    try (CountedFunction topic = new CountedFunction("topic", options, arguments -> "other")) {
      assertThat(
              Queries.warning(connection, "SELECT id FROM t WHERE id < 9 AND topic(id) = 'biling'"))
          .contains("No choice of topic", "billing, other");
      assertThat(topic.calls()).isZero();
      assertThat(
              Queries.warning(
                  connection, "SELECT id FROM t WHERE id < 9 AND topic(id) = 'billing'"))
          .isEmpty();
    }
  }
}
