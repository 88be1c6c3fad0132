package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.GroupEstimate;
import dev.winnow.Progress;
import dev.winnow.Winnow;
import dev.winnow.cli.internal.output.Chart;
import dev.winnow.cli.internal.output.ProgressBar;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void csvOutputRunsNoFormula() {
    String sql = "SELECT '=1+1' AS \"@a\", -5 AS b, ' -x' AS c, 'x;=2' AS d, NULL AS e, '' AS f";

    assertThat(CommandResult.of("query", "--format", "csv", sql).out())
        .isEqualTo("'@a,b,c,d,e,f\n'=1+1,-5,' -x,\"x;=2\",,\"\"\n");
    assertThat(CommandResult.of("query", "--format", "csv", "--raw", sql).out())
        .startsWith("@a,b,c,d,e,f\n=1+1,-5,");
  }

  @Test
  void tableSpellsOutControlCharacters() {
    assertThat(
            CommandResult.of("query", "SELECT CHAR(27) || '[2J' || CHAR(10) AS text, 12 AS n")
                .out()
                .lines())
        .containsExactly("text        n", "---------  --", "\\x1b[2J\\n  12");
  }

  @Test
  void statementMayComeFromAFileInAnyUnicode() throws IOException {
    Path file =
        Files.writeString(folder.resolve("q.sql"), "SELECT 'é' AS a;\r\n", StandardCharsets.UTF_16);

    assertThat(CommandResult.of("query", "--format", "csv", "-f", file.toString()).out())
        .isEqualTo("a\né\n");
  }

  @Test
  void chartDrawsAnEstimateWithItsIntervals() throws Exception {
    Path file = folder.resolve("bars.svg");
    Winnow.register("third", arguments -> (Long) arguments.get(0) % 3 == 0);
    CommandResult result;
    try {
      result =
          CommandResult.of(
              "query",
              "--no-store",
              "--format",
              "csv",
              "--chart",
              file.toString(),
              "SELECT /*+ APPROX(error=0.2) */ '<' || MOD(x, 2) AS k, COUNT(*) AS n,"
                  + " winnow_low(COUNT(*)), winnow_high(COUNT(*)) FROM SYSTEM_RANGE(1, 1900) r (x)"
                  + " WHERE third(x) GROUP BY k");
    } finally {
      Winnow.unregister("third");
    }

    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(result.out().lines().skip(1).map(line -> line.split(",", -1)))
        .hasSize(2)
        .allSatisfy(
            cells ->
                assertThat(text)
                    .contains(cells[0], "%s (%s to %s)".formatted(cells[1], cells[2], cells[3])));
    assertThat(text).contains("With probability 0.95").doesNotContainIgnoringCase("winnow_low");
    assertThat(result.err())
        .containsPattern("every number is within .*%, with probability 0.95 \\(20% asked for");
  }

  @Test
  void chartNeedsANumberAndAnSvgFile() {
    assertThat(
            CommandResult.of("query", "--chart", folder.resolve("a.png").toString(), "SELECT 1")
                .err())
        .contains(".svg file");
    assertThat(
            CommandResult.of("query", "--chart", folder.resolve("a.svg").toString(), "SELECT 'a'")
                .err())
        .contains("nothing to draw");
  }

  @Test
  void progressShowsIntervalsAndWipesThem() {
    record Snapshot(
        long calls,
        long expectedCalls,
        double cost,
        Duration elapsed,
        List<GroupEstimate> estimates)
        implements Progress {}
    StringWriter terminal = new StringWriter();

    try (ProgressBar bar = new ProgressBar(new PrintWriter(terminal))) {
      bar.onProgress(
          new Snapshot(
              1,
              9,
              0,
              Duration.ZERO,
              List.of(new GroupEstimate("count(*)", "a\nb", 900, 1000, 1234))));
    }

    assertThat(terminal.toString())
        .containsPattern("a\\\\nb count\\(\\*\\) +900 to 1,234\\R\\[")
        .endsWith("\r\033[K\033[A\033[K");
  }

  @Test
  void chartEscapesItsText() throws Exception {
    String title = "f('</text><script>&\u0001')";
    Path file = folder.resolve("chart.svg");
    new Chart(title, "x", "y").add("<a>", 0, 1).add("<a>", 1, 2).write(file);

    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("</text><script>&", "<a>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | no file or folder | query~--csv~t=absent.csv~SELECT 1",
        "1 | no file or folder | query~-f~absent.sql",
        "1 | no such file | query~--config~absent.yaml~SELECT 1",
        "1 | No JDBC driver | query~--url~jdbc:postgres://h/d?password=hunter2~SELECT 1",
        "1 | own URL | query~--url~localhost~SELECT 1",
        "1 | Syntax error | query~SELEKT 1",
        "1 | no file or folder | check~--driver~absent.jar",
        "1 | winnow.maxCost | query~--set~maxCots=1~SELECT 1",
        "1 | .svg | estimate~--chart~a.png~SELECT 1",
        "1 | --model gpt-4o-mini | query~SELECT 1 WHERE ai_filter(1)",
        "1 | no expensive function | estimate~SELECT 1",
        "1 | OPENAI_API_KEY | query~--model~m~SELECT 1",
        "1 | --price | query~--model-url~http://localhost:1~--model~m~--set~maxCost=1~SELECT 1",
        "1 | as an argument | query~--input~-",
        "1 | --output | query~--format~xlsx~SELECT 1",
        "2 | --price 0.15,0.60 | query~--model-url~http://localhost:1~--price~cheap~SELECT 1",
        "2 | --format | query~--format~xml~SELECT 1",
        "2 | query | quer",
        "2 | Unknown option | query~--cvs~x"
      })
  void mistakeGetsAMessageAndNoStackTrace(int code, String advice, String arguments) {
    CommandResult result = CommandResult.of(arguments.split("~", -1));

    assertThat(result.err()).contains(advice).doesNotContain("\tat ", "Exception", "hunter2");
    assertThat(result.code()).isEqualTo(code);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void statementMayStartWithAComment() {
    assertThat(CommandResult.of("query", "--format", "csv", "-- mine\nSELECT 1 AS a").out())
        .isEqualTo("a\n1\n");
  }

  @Test
  void helpGoesToStandardOutput() {
    assertThat(CommandResult.of("query", "--help"))
        .satisfies(help -> assertThat(help.out()).contains("--csv", "Example"))
        .extracting(CommandResult::code)
        .isEqualTo(0);
  }
}
