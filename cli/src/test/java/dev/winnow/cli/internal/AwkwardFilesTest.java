package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that real programs wrote, and that need no flag. */
class AwkwardFilesTest extends OnFiles {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          month-names.csv | SELECT LISTAGG(id, ' ') AS a FROM t WHERE date >= '2018-07-01' | "1 4" | read as 2018-07-31
          currency.csv | SELECT MAX(price) AS a FROM t | 1250.00 | "$9.99" on line 2 is read as 9.99
          us-thousands.csv | SELECT SUM(total) AS a FROM t | 22287 | read as 19582
          two-files-a-1252.csv | SELECT name AS a FROM t | "Renée" | taken for windows-1252
          cp1252-undefined-byte.csv | SELECT LEFT(text, 9) AS a FROM t | "Rodríguez" | taken for windows-1252
          tsv-quote-swallows-rows.tsv | SELECT COUNT(*) AS a FROM t | 4 | quotes are read as text
          tsv-leading-quote.tsv | SELECT MIN(text) AS a FROM t | "\\"Miss you\\" she said" | quotes are read as text
          backslash-quote.csv | SELECT MIN(text) AS a FROM t | "She said \\"hi\\" to me" | 2 rows
          r-rownames.csv | SELECT SUM(n) AS a FROM t WHERE text IN ('hello', 'bye') | 11 | the row's name
          version.csv | SELECT COUNT(DISTINCT version) AS a FROM t | 3 | "1.10" on line 2 looks like a version
          crlf-in-cell.csv | SELECT text AS a FROM t | "line one\\r\\nline two" | 1 row
          long-header.csv | SELECT how_satisfied_were_you_with_the_help_that_you_received_from_our AS a FROM t | "good" | shortened
          rows.json | SELECT COUNT(body) AS a FROM t | 2 | id bigint, body text
          rows.jsonl | SELECT COUNT(body) AS a FROM t | 3 | id bigint, body text
          """)
  void givesItsRightResultAndSaysWhatItAssumed(String name, String sql, String value, String said) {
    CommandResult result = query(sample(name), sql);

    assertThat(result.out()).as(result.err()).isEqualTo("{\"a\":" + value + "}\n");
    assertThat(result.err()).contains(said);
  }

  @Test
  void firstRowOfTextsIsNotLostAsAHeader() {
    assertThat(load(sample("no-header-text.csv")).err())
        .contains("looks like a row", "--header-line 0");
    assertThat(load(sample("no-header-text.csv"), "--header-line", "0").out()).hasLineCount(3);
  }

  @Test
  void sentenceThatMayBeARowGetsAWarning() throws IOException {
    assertThat(load(file("a.csv", "Great kettle and fast delivery~It broke")).err())
        .contains("Warning", "--header-line 0");
    assertThat(load(file("a.csv", "How did you like it?~It broke")).err())
        .doesNotContain("Warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--encoding=windows-1252", "--encoding=t=windows-1252"})
  void encodingOfOneFileLeavesAnotherAlone(String flag) {
    assertThat(
            query(
                    sample("two-files-a-1252.csv"),
                    "SELECT name, text FROM t, b",
                    "-i",
                    "b=" + sample("two-files-b-utf8.csv"),
                    flag)
                .out())
        .isEqualTo("{\"name\":\"Renée\",\"text\":\"café crème\"}\n");
  }

  @Test
  void eachFileMayHaveFlagsOfItsOwn() throws IOException {
    String lines = "d;n;code;more~01/02/2026;1,234;7";

    CommandResult result =
        query(
            file("a.csv", lines),
            "SELECT t.d, t.n, t.code, b.d AS d2, b.n AS n2, b.code AS code2 FROM t, b",
            "-i",
            file("b.csv", lines).toString(),
            "--date-order",
            "b=mdy",
            "--date-order",
            "dmy",
            "--decimal",
            "t=comma",
            "--decimal",
            "b=point",
            "--text",
            "b=code",
            "--short-rows=t",
            "--short-rows=b");

    assertThat(result.out())
        .as(result.err())
        .isEqualTo(
            "{\"d\":\"2026-02-01\",\"n\":1.234,\"code\":7,\"d2\":\"2026-01-02\",\"n2\":1234,\"code2\":\"7\"}\n");
    assertThat(
            query(
                    folder.resolve("a.csv"),
                    "SELECT 1",
                    "-i",
                    folder.resolve("b.csv").toString(),
                    "--short-rows=b")
                .err())
        .contains("a.csv: line 2 has 3 cells");
  }

  @Test
  void flagForAnUnknownTableNamesTheTables() throws IOException {
    CommandResult result = load(file("a.csv", "a~1"), "--decimal", "u=comma");

    assertThat(result.err()).contains("--decimal takes point or comma", "the tables are t");
    assertThat(result.code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b~1,"say \\"hi\\" in C:\\new"~2,ok | "say \\"hi\\" in C:\\\\new"
          a,b~1,"C:\\dir\\"~2,ok | "C:\\\\dir\\\\"
          'a','b'~1,'it''s, so'~2,ok | "it's, so"
          "a" "b"~"1" 1 "so long"~"2" 2 "ok" | "so long"
          a,b~1,"Miss you" she said~2,ok | "\\"Miss you\\" she said"
          a\tb~1\t"two~lines"~2\tok | "two\\nlines"
          a\tb~1\t"quoted"~2\t15" wide | "\\"quoted\\""
          """)
  void quotesAreReadAsTheirWriterMeant(String lines, String cell) throws IOException {
    CommandResult result = query(file("a.csv", lines), "SELECT b FROM t WHERE a = 1");

    assertThat(result.out()).as(result.err()).isEqualTo("{\"b\":" + cell + "}\n");
  }

  @Test
  void quotesThatMaySwallowRowsGetAWarning() throws IOException {
    Path file = file("a.csv", "id,text~1,\"Best kettle~2,refund~3,15\"~4,fine");

    assertThat(load(file).err()).contains("Warning", "line 2", "--quotes none");
    assertThat(load(file, "--quotes", "none").out()).hasLineCount(4);
  }

  @Test
  void packedFileIsKnownByItsContent() throws IOException {
    Path file = folder.resolve("export");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      Files.copy(sample("rows.jsonl"), out);
    }
    assertThat(load(file).out()).hasLineCount(3);

    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
    assertThat(load(file).err()).contains("gzip file is damaged");
  }

  @ParameterizedTest
  @CsvSource({"<html><table><tr><td>1, HTML or XML", "%PDF-1.7, none of CSV"})
  void otherFormatIsRefused(String content, String cause) throws IOException {
    assertThat(load(file("export.xls", content)).err()).contains(cause);
  }
}
