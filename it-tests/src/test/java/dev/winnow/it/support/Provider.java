package dev.winnow.it.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.StandIn.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The habits of model servers. Each answers whether the row's number is a multiple of 3. */
public enum Provider {
  PLAIN(0),
  OPENAI_REASONING(300),
  /** Some deployments answer a spent cap with a 400. */
  OPENAI_REASONING_STRICT(300),
  ANTHROPIC(0),
  MISTRAL(300),
  OLLAMA(300),
  GEMINI(300),
  /** With a context so short that a raised cap does not fit. */
  VLLM(300),
  LONG_THINKER(5000),
  CHATTY(0),
  /** Says stop, though its thinking has spent the cap. */
  NEVER_SAYS_LENGTH(300),
  /** Shows its thinking, and counts it nowhere. */
  UNCOUNTED_THOUGHT(300),
  IGNORES_EVERY_CAP(300),
  NO_USAGE(0),
  NO_USAGE_SHOWN_THOUGHT(300),
  NO_USAGE_HIDDEN_THOUGHT(1500);

  private static final int VLLM_CONTEXT = 2048;

  /** The tokens that a server has billed for. */
  public record Bill(LongAdder input, LongAdder output) {
    public Bill() {
      this(new LongAdder(), new LongAdder());
    }
  }

  private final int thought;

  Provider(int thought) {
    this.thought = thought;
  }

  public Reply reply(Request request, Bill bill) {
    JsonNode body = request.body();
    long prompt = (body.at("/messages/0/content").asText().length() + request.row().length()) / 4L;
    long cap = cap(body);
    Reply refusal = refusal(body, prompt, cap);
    if (refusal != null) {
      return refusal;
    }
    long wanted = thought + (this == CHATTY ? 40L : 1L);
    long written = Math.min(cap, wanted);
    bill.input().add(prompt);
    bill.output().add(written);
    String verdict = Long.parseLong(request.row()) % 3 == 0 ? "Yes" : "No";
    String answer =
        this == CHATTY ? verdict + ". Its digits add up to" : written < wanted ? "" : verdict;
    Map<String, Object> reply = new HashMap<>();
    reply.put(
        "choices",
        List.of(
            Map.of(
                "finish_reason",
                written < wanted && this != NEVER_SAYS_LENGTH ? "length" : "stop",
                "message",
                Map.of("content", content("hmm ".repeat((int) Math.min(thought, cap)), answer)))));
    if (!name().startsWith("NO_USAGE")) {
      long counted = this == UNCOUNTED_THOUGHT ? 1 : written;
      long completion = this == GEMINI ? Math.max(0, written - thought) : counted;
      reply.put(
          "usage",
          Map.of(
              "prompt_tokens",
              prompt,
              "completion_tokens",
              completion,
              "total_tokens",
              prompt + counted));
    }
    return Reply.json(reply);
  }

  private long cap(JsonNode body) {
    long older = body.path("max_tokens").asLong(Long.MAX_VALUE);
    return switch (this) {
      case OLLAMA, MISTRAL -> older;
      case IGNORES_EVERY_CAP, NO_USAGE_SHOWN_THOUGHT -> Long.MAX_VALUE;
      default -> body.path("max_completion_tokens").asLong(older);
    };
  }

  private Object content(String thinking, String answer) {
    return switch (this) {
      case MISTRAL ->
          List.of(
              Map.of(
                  "type",
                  "thinking",
                  "thinking",
                  List.of(Map.of("type", "text", "text", thinking))),
              Map.of("type", "text", "text", answer));
      case OLLAMA, UNCOUNTED_THOUGHT, NO_USAGE_SHOWN_THOUGHT ->
          "<think>" + thinking + "</think>\n" + answer;
      case VLLM -> answer.isEmpty() ? thinking : thinking + "</think>\n" + answer;
      default -> answer;
    };
  }

  private Reply refusal(JsonNode body, long prompt, long cap) {
    if (name().startsWith("OPENAI") && body.has("temperature")) {
      return Reply.quoted(
          400,
          "{'error':{'message':'Unsupported"
              + " value.','param':'temperature','code':'unsupported_value'}}");
    }
    if (name().startsWith("OPENAI") && body.has("max_tokens")) {
      return Reply.quoted(
          400,
          "{'error':{'message':'Use max_completion_tokens"
              + " instead.','param':'max_tokens','code':'unsupported_parameter'}}");
    }
    if (this == OPENAI_REASONING_STRICT && cap <= thought) {
      return Reply.error(
          400,
          null,
          "Could not finish the message because max_tokens or model output limit was reached.");
    }
    if (this == ANTHROPIC && body.has("temperature")) {
      return Reply.error(
          400, "invalid_request_error", "`temperature` is deprecated for this model.");
    }
    if (this == MISTRAL && body.has("max_completion_tokens")) {
      return Reply.quoted(
          422,
          "{'object':'error','type':'invalid_request_error','param':null,'code':null,'message':{'detail':[{'type':'extra_forbidden','loc':['body','max_completion_tokens'],'msg':'Extra"
              + " inputs are not permitted','input':16}]}}");
    }
    if (this == VLLM && cap != Long.MAX_VALUE && prompt + cap > VLLM_CONTEXT) {
      return Reply.quoted(
          400,
          "{'object':'error','type':'BadRequestError','code':400,'message':'The maximum context length is %d tokens. However, you requested %d tokens (%d in the messages, %d in the completion).'}"
              .formatted(VLLM_CONTEXT, prompt + cap, prompt, cap));
    }
    return null;
  }
}
