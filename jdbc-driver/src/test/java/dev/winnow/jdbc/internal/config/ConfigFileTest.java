package dev.winnow.jdbc.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Declaration;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigFileTest {
  private static final String CLEAN =
      """
      functions:
        f:
          kind: openai
          url: http://localhost/v1
          model: ${MODEL}
          question: Très fâché?
          costPerCall: 0.02
          keepAnswers: 2h
      """;

  private static ConfigFile parse(byte[] bytes) {
    return ConfigFile.parse(Path.of("w.yaml"), bytes, Map.of("MODEL", "small")::get);
  }

  private static Declaration declared(byte[] bytes) {
    return parse(bytes).functions().get("f").declare(null, null);
  }

  static Stream<byte[]> savedOtherwise() {
    return Stream.of(
        ("\uFEFF" + CLEAN).getBytes(UTF_8),
        CLEAN.getBytes(StandardCharsets.UTF_16),
        CLEAN.getBytes(StandardCharsets.UTF_16LE),
        CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
        CLEAN.replace("\n", "\r").getBytes(UTF_8),
        CLEAN.replace("\n", " \t\n\n").getBytes(UTF_8),
        CLEAN.replace("  ", "\u00A0\u00A0").getBytes(UTF_8),
        CLEAN.replace("openai", "OpenAI").replace(" f:", " F:").getBytes(UTF_8),
        CLEAN.replace("${MODEL}", "${ABSENT:-small}").getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void fileSavedAnotherWayMeansTheSame(byte[] bytes) {
    Declaration declaration = declared(bytes);

    assertThat(declaration.behaviour())
        .contains("small", "Très fâché?")
        .isEqualTo(declared(CLEAN.getBytes(UTF_8)).behaviour());
    assertThat(declaration.options().costPerCall()).isEqualTo(0.02);
    assertThat(declaration.options().keepAnswers()).hasHours(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "costPerCall|costPerCal|line 7: there is no key \"costPerCal\" here. Did you mean"
            + " \"costPerCall\"?",
        "0.02|0,02|line 7: costPerCall must be a number",
        "2h|2|line 8: keepAnswers must be",
        "openai|opnai|line 3: this is no known value of kind. Did you mean \"openai\"?",
        "    url|\turl|line 4: YAML is indented with spaces",
        "${MODEL}|$MY_MODEL|line 5: a variable needs braces",
        "MODEL|UNSET|line 5: the environment variable UNSET is not set",
        "http://|ftp://|url must look like",
        "question|model|line 6: \"model\" is given twice",
        "Très|a: b|line 6: this is not valid YAML",
        " f:| my-f:|line 2: \"my-f\" cannot name a function"
      })
  void mistakeIsReportedWithItsLine(String right, String wrong, String message) {
    assertThatThrownBy(() -> declared(CLEAN.replace(right, wrong).getBytes(UTF_8)))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "choices: [a, b] | line 9: choices needs returns: text",
        "choices: argument | line 9: choices needs returns: text",
        "choices: a, b | line 9: choices must be a list",
        "choices: [a, [b]] | line 9: choices must be a list",
        "choices: [] | line 9: choices needs at least one",
        "choices: [a, ''] | line 9: choices cannot hold an empty",
        "choices: [a, A] | line 9: choices has \"A\" twice",
        "range: [1, 5] | line 9: range needs returns: integer or double",
        "range: [5, 1] | line 9: range needs two finite numbers, the lower one first",
        "range: 1-5 | line 9: range must be a list of two numbers",
        "range: [1, many] | line 9: range must be a list of two numbers",
        "onBadRow: skp | line 9: this is no known value of onBadRow. Did you mean \"skip\"?",
        "proxy: socks5://ann:planted@host:1 | proxy must be none, or look like",
        "caFile: absent.pem | absent.pem cannot be read",
        "caFile: pom.xml | pom.xml must hold certificates"
      })
  void mistakeInAFurtherKeyIsExplained(String line, String message) {
    assertThatThrownBy(() -> declared((CLEAN + "    " + line).getBytes(UTF_8)))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("planted");
  }

  @Test
  void keysThatChangeNoAnswerAreNoPartOfTheIdentity() {
    assertThat(
            declared((CLEAN + "    onBadRow: skip\n    proxy: localhost:1").getBytes(UTF_8))
                .identity())
        .isEqualTo(declared(CLEAN.getBytes(UTF_8)).identity());
  }

  /** Each line holds the one before, this many times. */
  private static String aliases(int lines, int times) {
    return IntStream.rangeClosed(1, lines)
        .mapToObj(i -> "a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(times)))
        .collect(Collectors.joining("", "a0: &a0 x\n", ""));
  }

  static Stream<String> nestedTooDeeply() {
    return Stream.of(
        "functions: " + "[".repeat(3000) + "]".repeat(3000),
        "functions: " + "{a: ".repeat(3000) + "}".repeat(3000),
        "functions:\n" + "- ".repeat(3000) + "x",
        "? ".repeat(3000) + "x",
        IntStream.range(0, 1000)
            .mapToObj(i -> " ".repeat(i) + "a:\n")
            .collect(Collectors.joining()),
        "functions: &a {f: *a}",
        aliases(3000, 1));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("nestedTooDeeply")
  void deepNestingIsRefused(String text) {
    assertThatThrownBy(() -> parse(text.getBytes(UTF_8)))
        .isInstanceOf(WinnowException.class)
        .hasMessageContaining("nests too deeply");
  }

  @Test
  void aliasesMayShareValuesButNotMultiplyThem() {
    String shared = "functions:\n  g: &g {kind: http, url: 'http://localhost'}\n  f: *g";

    assertThat(declared(shared.getBytes(UTF_8)).behaviour()).contains("http://localhost");
    assertThatThrownBy(() -> parse(aliases(16, 3).getBytes(UTF_8)))
        .hasMessageContaining("million values");
  }

  @Test
  void legacyCodePageIsRefused() {
    assertThatThrownBy(() -> parse(CLEAN.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("line 6: this is not UTF-8");
  }

  @Test
  void unsetVariableStopsOnlyItsOwnFunction() {
    assertThat(declared((CLEAN + "  g: {kind: http, url: '${UNSET}'}").getBytes(UTF_8)).name())
        .isEqualTo("f");
  }
}
