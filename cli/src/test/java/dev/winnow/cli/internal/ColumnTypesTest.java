package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the cells of a column are read as. */
class ColumnTypesTest extends OnFiles {
  private CommandResult column(String name, String cells, String... flags) throws IOException {
    return query(
        file("a.csv", "id," + name + "~1,\"" + cells.replace("~", "\"~1,\"") + "\""),
        "SELECT " + name + " AS c FROM t",
        flags);
  }

  private static String values(CommandResult result) {
    assertThat(result.code()).as(result.err()).isZero();
    return result
        .out()
        .lines()
        .map(line -> line.substring("{\"c\":".length(), line.length() - 1))
        .collect(Collectors.joining("~"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          31-Jul-18 | 2018-07-31
          1 Sept 1999 | 1999-09-01
          31JUL2018 | 2018-07-31
          2018-Jul-31 | 2018-07-31
          Tuesday, July 31st, 2018 | 2018-07-31
          31. März 2018 | 2018-03-31
          31 de julio de 2018 | 2018-07-31
          2018年7月31日 | 2018-07-31
          7/31/18 | 2018-07-31
          31/07/50 | 1950-07-31
          31.07.49 | 2049-07-31
          31/Jul/18 2:15 PM | 2018-07-31 14:15:00
          Jul 31, 2018 at 12:05 a.m. | 2018-07-31 00:05:00
          2018-07-31T10:00:00.123456789 | 2018-07-31 10:00:00.123456789
          2018-07-31T10:00:00Z | 2018-07-31 10:00:00+00
          2018-07-31 10:00:00 -0800 | 2018-07-31 10:00:00-08
          2018-07-31T10:00:00.5+05:30 | 2018-07-31 10:00:00.5+05:30
          Tue, 31 Jul 2018 10:00:00 GMT | 2018-07-31 10:00:00+00
          Tue Jul 31 10:00:00 +0200 2018 | 2018-07-31 10:00:00+02
          Tue Jul 31 2018 10:00:00 GMT+0200 (CEST) | 2018-07-31 10:00:00+02
          31/Jul/2018:10:00:00 +0000 | 2018-07-31 10:00:00+00
          2018/07/31 2:15:00 PM EST | 2018-07-31 14:15:00-05
          2:15 PM | 14:15:00
          """)
  void momentIsRead(String cell, String value) throws IOException {
    assertThat(values(column("x", cell))).isEqualTo('"' + value + '"');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          $1,250.00~-$5~$-6~($7.50)~$ (8.00)~$ -~9 | 1250.00~-5.00~-6.00~-7.50~-8.00~0.00~9.00
          1.250,50 €~-3 € | 1250.50~-3.00
          CHF 1'250.50~CHF 3 | 1250.50~3.00
          ₹1,23,456 | 123456
          1 250 zł | 1250
          1 250~987 | 1250~987
          +5~-3~0 | 5~-3~0
          100-~25 | -100~25
          12.5%~0~100% | 0.125~0.000~1.000
          １２.５ | 12.5
          WAHR~FALSCH | true~false
          1.5e-300 | 1.5E-300
          7.5~7.50~#DIV/0! | 7.50~7.50~null
          """)
  void amountIsRead(String cells, String values) throws IOException {
    assertThat(values(column("price", cells))).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1~2~about 3 | "about 3" on line 4
          $1.50~€2.50 | "€2.50" on line 3
          12%~0.5~13% | "0.5" on line 3
          0.5~12%~13% | "12%" on line 3
          2018-07-31~2018-02-30 | "2018-02-30" on line 3
          2018-07-31 10:00~2018-07-31 10:00Z | "2018-07-31 10:00Z" on line 3
          2018-07-31 10:00 CST | "2018-07-31 10:00 CST" on line 2
          Jul-18~Aug-18 | "Jul-18" on line 2
          3:45~12:10 | "3:45" on line 2
          10115~00123 | "00123" on line 3 looks like a code
          555 123 456 | "555 123 456" on line 2 may be a code
          491701234567~+491701234567 | "+491701234567" on line 3 looks like a code
          PHP 7~PHP 8 | "PHP 7" on line 2 may be a code
          2.1~2.10 | "2.10" on line 3 looks like a version
          """)
  void columnThatStaysTextIsUnchangedAndNamesACell(String cells, String cell) throws IOException {
    CommandResult result = column("x", cells);

    assertThat(values(result)).isEqualTo('"' + cells.replace("~", "\"~\"") + '"');
    assertThat(result.err()).contains("Warning", "stays text", cell, "--text x");
    assertThat(column("x", cells, "--text", "x").err()).doesNotContain("Warning");
  }

  @Test
  void numbersAfterManyTextsStillGetTheWarning() throws IOException {
    assertThat(column("x", "none yet~".repeat(30) + "5~".repeat(40) + "6").err())
        .contains("\"none yet\" on line 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a~b~1", "INV1001~INV1002", "10.1.2.3", "May I have 2?", "2018-07"})
  void plainTextGetsNoWarning(String cells) throws IOException {
    assertThat(column("x", cells).err()).contains("x text").doesNotContain("Warning");
  }

  @Test
  void flagMakesNumbersOfCodesOrNamesTheCellThatIsNone() throws IOException {
    assertThat(values(column("x", "2.1~2.10", "--number", "x"))).isEqualTo("2.10~2.10");
    assertThat(column("x", "1~b", "--number", "x").err())
        .contains("cannot be read as numbers", "\"b\" on line 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01/02/26 | --date-order=mdy | "2026-01-02"
          18-07-31 | --date-order=ymd | "2018-07-31"
          1.250 € | --decimal=comma | 1250
          """)
  void trulyAmbiguousCellIsAQuestion(String cell, String flag, String value) throws IOException {
    assertThat(column("x", cell).err())
        .contains("more than one way", flag.replace('=', ' '), "--text x");
    assertThat(values(column("x", cell, flag))).isEqualTo(value);
  }

  @Test
  void dateThatReadsAlikeBothWaysIsNoQuestion() throws IOException {
    assertThat(values(column("x", "03/03/2026~2026-04-05")))
        .isEqualTo("\"2026-03-03\"~\"2026-04-05\"");
  }

  @Test
  void daysOfASpreadsheetGetAWarningWhoseAdviceWorks() throws IOException {
    String advice =
        column("created", "46024").err().replaceFirst("(?s).*If so, (.*) gives.*", "$1");

    assertThat(query(folder.resolve("a.csv"), "SELECT " + advice + " AS d FROM t").out())
        .contains("2026-01-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          month-names.csv | date | SELECT id FROM t WHERE date LIKE '%Jul%'
          month-names.csv | date | SELECT id FROM t WHERE SUBSTRING(t.date, 4, 3) = 'Jul'
          month-names.csv | date | SELECT id FROM (SELECT id, date AS d FROM t) WHERE d NOT LIKE '%-1_-%' AND id = 1
          month-names.csv | date | SELECT id FROM t WHERE date IN ('31-Jul-18')
          month-names.csv | date | SELECT id FROM t WHERE date <> '' AND id = 1
          currency.csv | price | SELECT id FROM t WHERE price = '$9.99'
          currency.csv | price | SELECT id FROM t WHERE LENGTH(price) = 5
          """)
  void queryOnTheTextOfAColumnNamesTheFlagThatKeepsItWorking(
      String name, String column, String sql) {
    CommandResult refused = query(sample(name), sql);

    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("--text " + column);
    assertThat(query(sample(name), sql, "--text", column).out()).isEqualTo("{\"id\":1}\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date BETWEEN DATE '2018-07-31' AND '2018-07-31'",
        "CAST(date AS VARCHAR(50)) LIKE '2018-07%'",
        "EXTRACT(MONTH FROM date) = 7 AND 'date' LIKE 'd%' /* date LIKE */"
      })
  void queryOnItsValueRuns(String condition) {
    assertThat(query(sample("month-names.csv"), "SELECT id FROM t WHERE " + condition).out())
        .isEqualTo("{\"id\":1}\n");
  }
}
