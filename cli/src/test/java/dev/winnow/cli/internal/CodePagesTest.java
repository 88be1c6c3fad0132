package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest extends OnFiles {
  private Path encoded(String texts, String charset) throws IOException {
    return Files.write(
        folder.resolve("a.csv"),
        ("id;text\n1;" + texts.replace("~", "\n2;")).getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          windows-1252 | Müller, Zoë~José Núñez~Søren Åberg~“€5” – déjà vu
          windows-1252 | café crème
          x-MacRoman | Müller, Zoë~José Núñez~déjà vu~Straße
          IBM850 | Müller, Zoë~José Núñez~déjà vu~Straße
          windows-1250 | Łódź~Świętokrzyska~zażółć
          windows-1250 | Dvořák~Příliš žluťoučký kůň
          windows-1254 | Gülşen Yılmaz~teşekkür ederim~İstanbul'da doğdu
          windows-1251 | Чайник сломался через два дня~Спасибо, всё отлично~Где мой заказ?
          windows-1253 | Ευχαριστώ πολύ~Πού είναι η παραγγελία μου
          windows-31j | ケトルが二日で壊れました~返金してください
          EUC-JP | ケトルが二日で壊れました~返金してください。ありがとうございます
          GBK | 水壶两天就坏了~我要退款，谢谢
          Big5 | 水壺兩天就壞了~我要退款，謝謝
          EUC-KR | 주전자가 이틀 만에 고장났어요~환불해 주세요
          """)
  void pageIsDetectedAndNamed(String charset, String texts) throws IOException {
    CommandResult result = query(encoded(texts, charset), "SELECT LISTAGG(text, '~') AS a FROM t");

    assertThat(result.out()).as(result.err()).isEqualTo("{\"a\":\"" + texts + "\"}\n");
    assertThat(result.err()).contains("so it is taken for", "--encoding");
  }

  @Test
  void unclearPageIsAQuestionThatShowsTheChoices() throws IOException {
    Path file = encoded("да нет", "windows-1251");

    assertThat(load(file).err()).contains("unclear", "windows-1251 reads \"да нет\"");
    assertThat(load(file, "--encoding", "windows-1251").out()).contains("да нет");
  }

  @Test
  void oneBadByteDoesNotGarbleAllOfAUnicodeFile() throws IOException {
    Path file =
        Files.write(
            encoded("café~crème~x", "UTF-8"), new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);

    assertThat(load(file).err()).contains("line 2 is UTF-8, but line 4 is not");
  }

  @Test
  void foreignLetterFarDownIsFound() throws IOException {
    assertThat(load(encoded("plain~".repeat(20_000) + "Renée", "windows-1252")).out())
        .endsWith("\"Renée\"}\n");
  }

  @Test
  void longLineOfUnicodeIsNotCutInsideALetter() throws IOException {
    assertThat(
            query(encoded("東京😀".repeat(9_000), "UTF-8"), "SELECT LENGTH(text) AS n FROM t").out())
        .isEqualTo("{\"n\":36000}\n");
  }
}
