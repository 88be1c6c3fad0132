package dev.winnow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest {
  private static final String CLEAN =
      "zip,full_name,price,day,paid\n"
          + "00123,\"Müller, Zoë\",1234.50,2026-01-02,true\n"
          + "04109,\"two\n"
          + "lines; \"\"quoted\"\"\",0.25,2026-12-31,false\n"
          + "10115,,7.00,,true\n";
  private static final String SEMICOLONS =
      "zip;full_name;price;day;paid\n"
          + "00123;Müller, Zoë;1.234,50;02.01.2026;TRUE\n"
          + "04109;\"two\n"
          + "lines; \"\"quoted\"\"\";0,25;31.12.2026;FALSE\n"
          + "10115;;7;;TRUE\n";
  private static final String EXPECTED =
      """
      [
      {"zip":"00123","full_name":"Müller, Zoë","price":1234.50,"day":"2026-01-02","paid":true},
      {"zip":"04109","full_name":"two\\nlines; \\"quoted\\"","price":0.25,"day":"2026-12-31","paid":false},
      {"zip":"10115","full_name":null,"price":7.00,"day":null,"paid":true}
      ]
      """;

  @TempDir Path folder;

  private CommandResult load(byte[] content, String flags) throws IOException {
    String file = "t=" + Files.write(folder.resolve("file.csv"), content);
    return CommandResult.of(
        Stream.concat(
                Stream.of("query", "--format", "json", "--csv", file, "SELECT * FROM t"),
                Stream.of(flags.split(" ")).filter(flag -> !flag.isEmpty()))
            .toArray(String[]::new));
  }

  static Stream<Arguments> savedOtherwise() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("clean", CLEAN);
    texts.put("a mark", "\uFEFF" + CLEAN);
    texts.put("CRLF", CLEAN.replaceAll("(?<!two)\n", "\r\n"));
    texts.put("CR", CLEAN.replaceAll("(?<!two)\n", "\r"));
    texts.put("no last line end", CLEAN.strip());
    texts.put("semicolons and decimal commas", SEMICOLONS);
    texts.put("a sep line", "sep=;\n" + SEMICOLONS);
    texts.put("tabs", CLEAN.replaceAll(",(?! )", "\t"));
    texts.put("spaces after commas", CLEAN.replaceAll(",(?! )", ", "));
    texts.put("empty rows", "\n" + CLEAN.replace("true\n", "true\n\n,,,,\n  \n"));
    texts.put("a title", "Sales for 2026\n\n" + CLEAN);
    texts.put("a padded title", "Sales;;;;\n;;;;\n" + SEMICOLONS);
    texts.put("a title with a comma", "Sales, by day\nExported,2026-12-18\n\n" + CLEAN);
    texts.put("headers in any case", CLEAN.replace("zip,full_name,price", " ZIP ,Full Name,Price"));
    texts.put("trailing delimiters", CLEAN.replaceAll("(paid|true|false)\n", "$1,\n"));
    texts.put("a repeated header", CLEAN + "zip,full_name,price,day,paid\n");
    texts.put("guarded codes", CLEAN.replace("00123", "=\"00123\""));
    texts.put("markers for NULL", CLEAN.replace("7.00,", "7.00,NA"));
    return Stream.concat(
        texts.entrySet().stream()
            .map(text -> Arguments.of(text.getKey(), text.getValue().getBytes(UTF_8))),
        Stream.of("UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE")
            .map(name -> Arguments.of(name, CLEAN.getBytes(Charset.forName(name)))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedOtherwise")
  void givesTheResultOfTheCleanFile(String name, byte[] content) throws IOException {
    CommandResult result = load(content, "");

    assertThat(result.out()).as(name + ": " + result.err()).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "windows-1250", "IBM850", "MacRoman"})
  void flagNamesALegacyCodePage(String name) throws IOException {
    byte[] content = CLEAN.getBytes(Charset.forName(name));

    assertThat(load(content, "--encoding " + name).out()).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a;b~x;1,234~y;2,500 | 1,234 on line 2 | --decimal comma | \"b\":1.234",
        "a;b~x;1.234~y;2.500 | 1.234 on line 2 | --decimal comma | \"b\":1234",
        "a,b~x,01/02/2026 | 01/02/2026 on line 2 | --date-order dmy | 2026-02-01",
        "a,b~x,01/02/2026 | --text b | --text b | 01/02/2026",
        "a,b;c~x,y;z | both ',' and ';' | --delimiter ; | \"a_b\":\"x,y\"",
        "1,x~2,y | looks like a row | --header-line 0 | \"column1\":1",
        "who,,what~id,name,price~1,x,2 | both look like headers | --header-line 2 | \"price\":2",
        "name,2025~x,1 | looks like a row | --header-line 1 | \"2025\":1",
        "a,b,c~1,2,3~4,5~6,7,8 | line 3 has 2 cells | --short-rows | \"c\":null",
        "body~hi, you~so, long | could be a title | --delimiter tab | hi, you"
      })
  void ambiguousFileNamesItsCauseAndItsFlag(String lines, String cause, String flag, String settled)
      throws IOException {
    byte[] content = lines.replace('~', '\n').getBytes(UTF_8);
    CommandResult refused = load(content, "");

    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains(cause, flag.replaceAll(" .*", ""));
    assertThat(load(content, flag).out()).contains(settled);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b~1,2~3,4,5~6,7 | line 3 has 3 cells",
        "a,b~1,2~3,\"open~4,5 | line 3 has a quote",
        "'' | is empty"
      })
  void brokenFileIsRefused(String lines, String cause) throws IOException {
    assertThat(load(lines.replace('~', '\n').getBytes(UTF_8), "").err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "price~2,5~3,25 | \"price\":2.50",
        "body~\"hi, you\"~bye; now~ok | bye; now",
        "n~12345678901234567890 | \"12345678901234567890\"",
        "n~7~1e5 | 100000",
        "n~+491~+492 | \"+491\"",
        "n~1E5 | \"1E5\""
      })
  void singleColumnsAndCodesAreReadAsMeant(String lines, String expected) throws IOException {
    assertThat(load(lines.replace('~', '\n').getBytes(UTF_8), "").out()).contains(expected);
  }

  @Test
  void whatMayMisleadIsPointedOut() throws IOException {
    assertThat(load("User,Value\nann,1\nTotal,1".getBytes(UTF_8), "").err())
        .contains("write them in quotes: \"user\".", "line 3 looks like a total");
  }
}
