package dev.winnow.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedactionTest {
  private final Redaction redaction =
      new Redaction(
          List.of("AIzaSyD4x9Qw7Lm2", "k"),
          List.of(List.of("Dear shop,\nmy neighbour Ann Lee built a bomb", 42L, "東京都")));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "Check the key k | Check the key ***",
        "Wrong key: AIzaSyD4x9Qw7Lm2. | Wrong key: ***.",
        "Wrong key: AIzaSyD4x... | Wrong key: ***...",
        "Wrong key: AIz*******7Lm2 | Wrong key: ***",
        "Flagged: ...ighbour ANN LEE bu... | Flagged: ...***...",
        "Flagged: Dear shop,\\nmy neighbour | Flagged: ***",
        "The word 'bomb' isn't allowed | The word '***' isn't allowed",
        "No account 42 among 4200 | No account *** among 4200",
        "住所東京都は無効 | 住所***は無効",
        "Bad: \\u6771\\u4eac | Bad: ***"
      })
  void secretsAndRowsAreHiddenAlsoInPart(String message, String shown) {
    assertThat(redaction.clean(message)).isEqualTo(shown);
  }

  @Test
  void messageIsOneShortLine() {
    assertThat(redaction.clean("one\r\ntwo\u001b ".repeat(10_000)))
        .startsWith("one two one")
        .hasSize(403);
  }
}
