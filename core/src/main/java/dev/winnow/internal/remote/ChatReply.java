package dev.winnow.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.CallFailure;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A chat completion, in the variants that servers send. */
record ChatReply(JsonNode body) {
  /** So that a server which counts roughly is not taken for one that cuts. */
  private static final int TOKENS_OF_SLACK = 64;

  /** An error that came with a status of success. */
  Optional<JsonNode> error() {
    return Stream.of(body.at("/choices/0/error"), body.path("error"), body.at("/0/error"))
        .filter(Json::isSomething)
        .findFirst();
  }

  /** Not every server admits it when thinking has left no room for an answer. */
  boolean isCutBy(long cap) {
    return finish().matches("length|max_tokens")
        || (finish().matches("stop|")
            && outputTokens() >= cap
            && ModelAnswers.bare(text()).isEmpty());
  }

  /** Some gateways leave cached tokens out of {@code prompt_tokens}. */
  long inputTokens() {
    long prompt = Math.max(count("prompt_tokens"), count("input_tokens"));
    long cached =
        Math.max(count("prompt_tokens_details/cached_tokens"), count("cache_read_input_tokens"));
    return cached > prompt ? prompt + cached : prompt;
  }

  /** The tokens that the cap is known to count. */
  long completionTokens() {
    return Math.max(count("completion_tokens"), count("output_tokens"));
  }

  /** With the thinking, which some servers show only in the total or in the details. */
  long outputTokens() {
    long completion = completionTokens();
    long thinking =
        Math.max(count("completion_tokens_details/reasoning_tokens"), count("reasoning_tokens"));
    return Math.max(
        thinking > completion ? completion + thinking : completion,
        count("total_tokens") - inputTokens());
  }

  boolean showsThought() {
    return !thought().isBlank() || text().contains("</think>");
  }

  String allText() {
    return thought() + text();
  }

  /** The answer, if the model read all of the rows that were sent and came to a proper end. */
  String content(String rows) throws CallFailure {
    String finish = finish();
    if (body.at("/choices/0").isMissingNode()) {
      throw CallFailure.doubtful("its response is no chat completion. Check its url");
    }
    if (finish.matches("error|abort|insufficient_system_resource|network_error")) {
      throw CallFailure.passing("the model broke off (finish_reason " + finish + ")");
    }
    if (finish.matches("model_length|model_context_window_exceeded")) {
      throw CallFailure.permanent(
              "the row and the answer do not fit the model's context (finish_reason "
                  + finish
                  + "). Shorten the argument with SUBSTRING")
          .ofRow();
    }
    if (finish.matches(
        "content_filter.*|safety|sensitive|recitation|prohibited_content|blocklist|spii")) {
      throw CallFailure.permanent("the model refused to answer (finish_reason content_filter)")
          .ofRow();
    }
    if (finish.equals("refusal") || !message().path("refusal").asText("").isBlank()) {
      throw CallFailure.doubtful("the model refused to answer").ofRow();
    }
    if (finish.matches("tool_calls|function_call")) {
      throw CallFailure.doubtful("the model called a tool instead of answering").ofRow();
    }
    checkAllWasRead(rows);
    if (!message().path("content").isTextual() && !message().path("content").isArray()) {
      throw CallFailure.doubtful("the model's answer is null").ofRow();
    }
    return ModelAnswers.bare(text());
  }

  /** Ollama drops the front of a long prompt, question and all, and only this count shows it. */
  void checkAllWasRead(String rows) throws CallFailure {
    long read = inputTokens();
    long least = TokenCounts.least(rows);
    if (read > 0 && read + TOKENS_OF_SLACK < least) {
      throw CallFailure.permanent(
              ("the server cut the prompt short: it read %d tokens of %d or more. Raise the model's"
                   + " context length (num_ctx or OLLAMA_CONTEXT_LENGTH in Ollama), or shorten the"
                   + " argument with SUBSTRING")
                  .formatted(read, least))
          .ofRow();
    }
  }

  private String finish() {
    return body.at("/choices/0/finish_reason").asText("").toLowerCase(Locale.ROOT);
  }

  private JsonNode message() {
    return body.at("/choices/0/message");
  }

  /** Mistral sends a list of parts, of which some are thinking. */
  private String text() {
    JsonNode content = message().path("content");
    return content.isArray()
        ? content
            .valueStream()
            .filter(part -> part.path("type").asText("text").equals("text"))
            .map(part -> part.path("text").asText(""))
            .collect(Collectors.joining())
        : content.asText("");
  }

  private String thought() {
    Stream<JsonNode> fields =
        Stream.of(message().path("reasoning_content"), message().path("reasoning"));
    return Stream.concat(fields, message().path("content").findValues("thinking").stream())
        .map(
            node ->
                node.isContainerNode()
                    ? String.join("", node.findValuesAsText("text"))
                    : node.asText(""))
        .collect(Collectors.joining());
  }

  private long count(String path) {
    return Math.max(0, body.at("/usage/" + path).asLong());
  }
}
