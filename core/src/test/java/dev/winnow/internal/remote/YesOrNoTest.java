package dev.winnow.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YesOrNoTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Yes,",
        "(yes)",
        "“Yes”",
        "‘Yes’",
        "'TRUE'",
        "[yes]",
        "__Yes__",
        "Yes。",
        "- Yes",
        "Answer: Yes",
        "**Answer:** yes",
        "The answer is yes.",
        "Yes. The customer is angry.",
        "Yes, there is no refund yet.",
        "Yes - they don't want to wait any longer",
        "Yes (clearly)",
        "Yes\r\n\r\nNo other reading fits.",
        "Yes because it broke",
        "Yes. They ask \"where is my parcel?\""
      })
  void yesIsFound(String content) {
    assertThat(YesOrNo.read(content)).contains(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"no", "No!", "«No»", "False.", "No, that is not true.", "No. No anger shows."})
  void noIsFound(String content) {
    assertThat(YesOrNo.read(content)).contains(false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "No doubt, yes",
        "No doubt.",
        "yes and no",
        "Yes, and no",
        "Yes/No",
        "yes or no",
        "Not sure",
        "not true",
        "Yes?",
        "Yes...?",
        "No-one knows",
        "Nope",
        "Yesterday",
        "No idea",
        "No, wait, yes",
        "Yes. No.",
        "Yes. Actually, no it is not.",
        "No, I can't help with that.",
        "Yes, if it broke",
        "Yes, maybe",
        "True. False.",
        "Yes: 40%, No: 60%",
        "No, I'm not sure",
        "I think yes",
        "Yes, but not really",
        "Answer"
      })
  void doubtIsNeverReadAsEither(String content) {
    assertThat(YesOrNo.read(content)).isEmpty();
  }
}
