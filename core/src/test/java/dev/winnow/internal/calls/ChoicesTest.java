package dev.winnow.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoicesTest {
  private static final List<String> CHOICES =
      List.of("C", "C++", "U.S", "U.S.", "A", "Café", "5", "not sure");

  @ParameterizedTest
  @CsvSource({
    "c., C",
    "`C++`, C++",
    "**U.S.**, U.S.",
    "(u.s), U.S",
    "“CAFE\u0301”, Café",
    "5., 5",
    "Not sure!, not sure"
  })
  void decoratedChoiceIsThatChoice(String said, String choice) {
    assertThat(Choices.apply(CHOICES, new Answer(said), List.of())).isEqualTo(new Answer(choice));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C#", "A-", "A?", "A, C", "not A", "-5", ".5", "<5", "", "<think>A"})
  void anythingElseIsTheRowsFailure(String said) {
    assertThat(Choices.apply(CHOICES, new Answer(said), List.of()))
        .isInstanceOfSatisfying(
            CallFailure.class, failure -> assertThat(failure.isOfRow()).isTrue());
  }

  @Test
  void nullStands() {
    assertThat(Choices.apply(CHOICES, Answer.NULL, List.of())).isEqualTo(Answer.NULL);
  }
}
