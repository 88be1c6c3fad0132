package dev.winnow.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallResult;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code returns: probability}: a model's chance of yes against no, at the token where it gave its
 * verdict.
 */
final class YesChance {
  private YesChance() {}

  /** With no log-probabilities, or none that bear the verdict out, a yes is 1 and a no 0. */
  static CallResult of(CallResult verdict, ChatReply reply) {
    if (!(verdict instanceof Answer answer && answer.value() instanceof Boolean isYes)) {
      return verdict;
    }
    List<JsonNode> tokens = reply.body().at("/choices/0/logprobs/content").valueStream().toList();
    int afterThought =
        IntStream.range(0, tokens.size())
                .filter(i -> tokens.get(i).path("token").asText().contains("</think>"))
                .max()
                .orElse(-1)
            + 1;
    return new Answer(
        tokens.stream()
            .skip(afterThought)
            .filter(token -> says(token, isYes))
            .findFirst()
            .map(YesChance::at)
            .filter(Double::isFinite)
            .orElse(isYes ? 1.0 : 0.0));
  }

  /**
   * A word that is not listed is taken to have all the chance that the listed ones leave, up to the
   * least of theirs.
   */
  private static double at(JsonNode chosen) {
    List<JsonNode> listed =
        chosen.path("top_logprobs").isEmpty()
            ? List.of(chosen)
            : chosen.path("top_logprobs").valueStream().toList();
    double unlisted =
        Math.max(
            0,
            Math.min(
                1 - listed.stream().mapToDouble(YesChance::chance).sum(),
                listed.stream().mapToDouble(YesChance::chance).min().orElseThrow()));
    double yes =
        listed.stream()
            .filter(token -> says(token, true))
            .mapToDouble(YesChance::chance)
            .reduce(Double::sum)
            .orElse(unlisted);
    double no =
        listed.stream()
            .filter(token -> says(token, false))
            .mapToDouble(YesChance::chance)
            .reduce(Double::sum)
            .orElse(unlisted);
    return yes / (yes + no);
  }

  private static double chance(JsonNode token) {
    return Math.exp(Math.min(0, token.path("logprob").asDouble(Double.NaN)));
  }

  private static boolean says(JsonNode token, boolean yes) {
    return token
        .path("token")
        .asText()
        .matches(yes ? "(?i)[^a-z]*(yes|true)[^a-z]*" : "(?i)[^a-z]*(no|false)[^a-z]*");
  }
}
