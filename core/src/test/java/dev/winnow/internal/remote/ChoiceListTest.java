package dev.winnow.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ChoiceListTest {
  static Stream<Arguments> lists() {
    return Stream.of(
        arguments(" Billing ,late delivery,\nother", List.of("Billing", "late delivery", "other")),
        arguments("C, C++, won't say", List.of("C", "C++", "won't say")),
        arguments(" [\"late, but whole\", \"\\\"ok\\\"\"]", List.of("late, but whole", "\"ok\"")),
        arguments("[1, 2, true]", List.of("1", "2", "true")),
        arguments(List.of("a, b", "[c]"), List.of("a, b", "[c]")),
        arguments(List.of(1L, 2L), List.of("1", "2")));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void everyWayToWriteAListIsRead(Object written, List<String> choices) {
    assertThat(ChoiceList.read(written)).isEqualTo(choices);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments(null, "the list is NULL"),
        arguments(" ", "the list is empty"),
        arguments("[]", "the list is empty"),
        arguments(List.of(), "the list is empty"),
        arguments("planted; other", "only one"),
        arguments("planted, other,", "choice 3 is empty"),
        arguments("planted, other, PLANTED", "choice 3 repeats"),
        arguments(Arrays.asList("planted", null), "choice 2 is NULL"),
        arguments("[\"planted\", [\"other\"]]", "choice 2 is no single value"),
        arguments("['planted', 'other']", "no JSON array"),
        arguments("{planted,other}", "no JSON array"),
        arguments("{\"planted\": 1, \"other\": 2}", "no JSON array"),
        arguments(7L, "neither a text nor an array"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void mistakeIsNamedAndNothingIsQuoted(Object written, String reason) {
    assertThatThrownBy(() -> ChoiceList.read(written))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("planted");
  }
}
