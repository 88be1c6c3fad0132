package dev.winnow.internal.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.internal.calls.ArgumentForm;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.CallResult;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code kind: openai}: a chat-completions server. The question and the row go in separate
 * messages, unless one argument holds both.
 */
public final class ChatTransport implements Transport {
  /** Part of the function's identity: change it along with the wording of the instructions. */
  public static final String WORDING = "1";

  /**
   * What the user declared.
   *
   * @param question null if the arguments hold it
   * @param choicesInQuery whether the last argument lists the only answers
   * @param givesProbability whether the answer is the chance of yes
   * @param parameters further fields of the request; a null value takes a default field out
   */
  public record Settings(
      String model,
      @Nullable String prompt,
      @Nullable String question,
      boolean choicesInQuery,
      boolean givesProbability,
      Map<String, @Nullable Object> parameters,
      int batchSize,
      double costPerMillionInputTokens,
      double costPerMillionOutputTokens) {}

  private final Endpoint endpoint;
  private final Settings settings;
  private final ChatArguments layout;
  private final ChatPrompt prompt;
  private final TokenBill bill;
  private final AtomicReference<RequestShape> shape;

  public ChatTransport(String name, Endpoint endpoint, FunctionOptions options, Settings settings) {
    this.endpoint = endpoint;
    this.settings = settings;
    layout = new ChatArguments(name, settings);
    prompt =
        new ChatPrompt(
            settings.givesProbability() ? options.withReturns(ReturnType.BOOLEAN) : options,
            settings,
            layout);
    bill =
        new TokenBill(settings.costPerMillionInputTokens(), settings.costPerMillionOutputTokens());
    shape =
        new AtomicReference<>(
            RequestShape.first(settings.parameters(), settings.givesProbability()));
  }

  /**
   * Takes a base URL such as {@code https://host/v1}, or the whole address, and keeps its query.
   */
  public static String completionsUrl(String url) {
    return url.replaceFirst("^([^?]*?)(?:/chat/completions)?/*(\\?.*)?$", "$1/chat/completions$2");
  }

  @Override
  public int batchSize() {
    return settings.batchSize();
  }

  @Override
  public boolean canShareBatch(List<@Nullable Object> one, List<@Nullable Object> other) {
    return layout.askTheSame(one, other);
  }

  @Override
  public void checkArity(int count) {
    layout.checkArity(count);
  }

  @Override
  public void checkForms(List<ArgumentForm> forms) {
    layout.checkForms(forms);
  }

  @Override
  public void checkConstants(int count, Map<Integer, @Nullable Object> constants) {
    layout.checkConstants(count, constants);
  }

  @Override
  public boolean takesChoices() {
    return layout.settings().choicesInQuery();
  }

  @Override
  public List<String> choicesIn(int count, Map<Integer, @Nullable Object> constants) {
    return layout.constantChoices(count, constants);
  }

  @Override
  public void checkValues(List<@Nullable Object> arguments) {
    layout.checkChoices(arguments);
  }

  @Override
  public boolean isNullFor(List<@Nullable Object> arguments) {
    return layout.isNull(arguments);
  }

  @Override
  public boolean mayAnswerNull() {
    return false;
  }

  @Override
  public boolean chargesForTokens() {
    return bill.charges();
  }

  @Override
  public boolean isLanguageModel() {
    return true;
  }

  @Override
  public boolean needsQuestion() {
    return settings.question() == null && settings.prompt() == null && !settings.choicesInQuery();
  }

  @Override
  public double mostTokenCost(List<List<@Nullable Object>> tuples) {
    return bill.charges() ? bill.most(order(tuples, requireNonNull(shape.get()))) : 0;
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure, InterruptedException {
    RequestShape sent = requireNonNull(shape.get());
    TokenBill.Order order = order(tuples, sent);
    Endpoint.Response response;
    try {
      response = endpoint.post(order.request());
    } catch (CallFailure lost) {
      throw lost.isBilled() ? lost.having(bill.ofLost(order)) : lost;
    }
    ChatReply reply = new ChatReply(response.body());
    Optional<JsonNode> error = response.isSuccess() ? reply.error() : Optional.of(response.body());
    if (error.isPresent()) {
      List<String> secrets = RequestSecrets.of(Json.of(settings.parameters()));
      CallFailure failure =
          failure(
              new ServerError(response, error.get(), endpoint.redaction(tuples, secrets)), sent);
      throw reply.inputTokens() > 0 ? failure.having(bill.of(order, reply)) : failure;
    }
    Usage usage = bill.of(order, reply);
    try {
      return new Reply(results(reply, tuples, sent, order.cap()), usage);
    } catch (CallFailure unusable) {
      throw unusable.having(usage);
    }
  }

  private TokenBill.Order order(List<List<@Nullable Object>> tuples, RequestShape with) {
    ObjectNode request = Json.NODES.objectNode().put("model", settings.model());
    ArrayNode messages = request.putArray("messages");
    messages.addObject().put("role", "system").put("content", prompt.instructions(tuples.get(0)));
    messages.addObject().put("role", "user").put("content", prompt.rows(tuples));
    int answerTokens = prompt.answerTokens(tuples.size());
    with.addTo(request, answerTokens);
    settings.parameters().forEach((field, value) -> request.set(field, Json.of(value)));
    request.removeNulls();
    long usersCap =
        RequestShape.CAP_FIELDS.stream()
            .mapToLong(field -> Json.of(settings.parameters().get(field)).asLong())
            .max()
            .orElseThrow();
    return usersCap > 0
        ? new TokenBill.Order(request, usersCap, usersCap)
        : new TokenBill.Order(request, answerTokens + with.room().tokens, answerTokens);
  }

  private List<CallResult> results(
      ChatReply reply, List<List<@Nullable Object>> tuples, RequestShape sent, long cap)
      throws CallFailure {
    adapt(sent, sent.afterWriting(reply.completionTokens(), prompt.answerTokens(tuples.size())));
    String rows = prompt.rows(tuples);
    if (!reply.isCutBy(cap)) {
      List<CallResult> results = prompt.results(reply.content(rows), tuples);
      return settings.givesProbability() ? List.of(YesChance.of(results.get(0), reply)) : results;
    }
    reply.checkAllWasRead(rows);
    String reason = "the model's answer was cut off by the token cap";
    if (adapt(sent, sent.withMoreRoom())) {
      throw CallFailure.adapted(reason);
    }
    reason += ". Raise it, as in parameters: {max_completion_tokens: 32000}";
    // At Winnow's highest cap, another try would be dear and is unlikely to end otherwise.
    throw (sent.room() == RequestShape.Room.NONE
            ? CallFailure.doubtful(reason)
            : CallFailure.permanent(reason))
        .ofRow();
  }

  private CallFailure failure(ServerError error, RequestShape sent) {
    if (adapt(sent, sent.after(error))) {
      return CallFailure.adapted(error.description()).unbilled();
    }
    if (error.cause() == ErrorCause.REJECTED || error.cause() == ErrorCause.BAD_REQUEST) {
      for (String field : settings.parameters().keySet()) {
        if (settings.parameters().get(field) != null
            && error.says("\\b" + Pattern.quote(field) + "\\b")) {
          return CallFailure.permanent(
                  error.description() + ". Check " + field + " under its parameters")
              .unbilled();
        }
      }
    }
    // From a model's server, an error with no status is as likely the server's as the row's.
    return error.cause() == ErrorCause.UNEXPLAINED
        ? CallFailure.doubtful(error.description())
        : error.failure();
  }

  /** Returns whether the next request will differ from the one that was sent. */
  private boolean adapt(RequestShape sent, RequestShape wanted) {
    shape.accumulateAndGet(wanted, RequestShape::merge);
    return !wanted.equals(sent);
  }
}
