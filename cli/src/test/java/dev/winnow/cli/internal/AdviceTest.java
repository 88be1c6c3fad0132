package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command says to the mistakes of a newcomer. */
class AdviceTest extends OnFiles {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT note_text, COUNT(*) FROM t GROUP BY 1 | no number in GROUP BY
          SELECT note_text, COUNT(*) FROM t | Add that column to GROUP BY
          SELECT "GROUP", COUNT(*) FROM (VALUES 1, 2) v ("GROUP") | Column "GROUP" must be
          SELECT /*+ APPROX(error=0.1) */ id, COUNT(*) FROM t WHERE ai_filter('Angry?', note_text) | winnow: Column "id" must be
          SELECT ai_classify(note_text, 'a, b') topic FROM t WHERE topic = 'a' | cannot use an alias
          SELECT id FROM t WHERE ai_filter('Angry?', note_text) = 'yes' | a condition by itself
          SELECT id FROM t WHERE due > 2025-03-01 | a date is taken for arithmetic
          SELECT id FROM t WHERE note_text = "chat" | takes single ones: 'chat'
          SELECT "Note Text" FROM t | that column is note_text
          SELECT id FROM t WHERE note_text = ‘chat’ | curly quotes
          SELECT id FROM t WHERE note_text = 'Doesn't' | apostrophe twice
          SELECT id FROM a.csv | tables are: t
          SELECT id FROM t WHERE due > '01.03.2025' | write a date as '2026-07-31'
          SELECT /*+ APPROX(error=0.1) */ AVG(ai_score('How angry?', note_text)) FROM t | --score-range 0,10
          """)
  void mistakeInAStatementGetsAdvice(String sql, String advice) throws IOException {
    CommandResult result =
        query(
            file("a.csv", "id,Note Text,due~1,chat,31.03.2025~2,form,"),
            sql,
            "--no-store",
            "--model-url=http://localhost:1");

    assertThat(result.err()).contains(advice);
    assertThat(result.code()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b.csv | A file needs --input
          --url=http://localhost:1/v1 | goes into --model-url
          --model-url=localhost:1/v1 | must start with http://
          --sheet=Q1 --sheet=Q2 | --sheet a=Q1 --sheet b=Q2
          """)
  void mistakeInTheFlagsGetsAdvice(String flags, String advice) throws IOException {
    assertThat(load(file("a.csv", "id~1"), flags.split(" ")).err()).contains(advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a,1~North Total,1~b,2~South Total,2~Grand Total,3", "a,1~b,2~Gesamtergebnis,3"})
  void totalsGetAWarningWhoseFlagLeavesThemOut(String rows) throws IOException {
    Path file = file("a.csv", "name,amount~I paid the total,0~" + rows);

    assertThat(load(file).err()).contains("Warning", "--skip-totals");
    assertThat(query(file, "SELECT COUNT(*) AS n, SUM(amount) AS s FROM t", "--skip-totals").out())
        .isEqualTo("{\"n\":3,\"s\":3}\n");
  }
}
