package dev.winnow.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.Redaction;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An error that a server reported, in any of the usual shapes, and what it means for the call. */
final class ServerError {
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
  private static final List<String> CODE_FIELDS = List.of("code", "status", "type");
  private static final List<String> MESSAGE_FIELDS =
      List.of(
          "message",
          "msg",
          "detail",
          "error_description",
          "description",
          "reason",
          "title",
          "error",
          "errors");

  private final String description;
  private final String evidence;
  private final ErrorCause cause;
  private final Duration pause;
  private final boolean isDailyQuota;
  private final boolean isInSuccess;

  /** The report is the whole body, or the part of a successful one that holds an error. */
  ServerError(Endpoint.Response response, JsonNode report, Redaction redaction) {
    JsonNode outer = report.isArray() ? report.path(0) : report;
    JsonNode error = outer.path("error").isObject() ? outer.path("error") : outer;
    List<String> codes =
        CODE_FIELDS.stream()
            .map(field -> error.path(field).asText(""))
            .filter(code -> code.matches("[\\w.-]{1,64}"))
            .toList();
    isInSuccess = response.isSuccess();
    int status =
        isInSuccess
            ? codes.stream()
                .filter(code -> code.matches("[45]\\d\\d"))
                .findFirst()
                .map(Integer::valueOf)
                .orElse(response.status())
            : response.status();
    String message = (messageOf(error) + " " + upstreamMessage(error)).strip();
    String code =
        codes.stream()
            .filter(text -> !text.equals(Integer.toString(status)))
            .findFirst()
            .orElse("");
    String said =
        Stream.of(redaction.withoutSecrets(code), redaction.clean(message))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(": "));
    description =
        "the server answered with "
            + (status / 100 == 2 ? "an error" : "status " + status)
            + (said.isEmpty() ? "" : " (" + said + ")");
    evidence =
        String.join(" ", codes)
            + " "
            + error.path("param").asText("")
            + " "
            + redaction.withoutEchoes(message);
    cause = ErrorCause.of(status, evidence);
    pause = RetryAfter.of(response.headers(), error, Instant.now());
    isDailyQuota = error.findValuesAsText("quotaId").stream().anyMatch(id -> id.contains("PerDay"));
  }

  ErrorCause cause() {
    return cause;
  }

  /** Fit to show. */
  String description() {
    return description;
  }

  /** Whether the server's own words, and not a row that it quotes, match this pattern. */
  boolean says(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(evidence).find();
  }

  CallFailure failure() {
    CallFailure failure =
        switch (cause) {
          case TOO_LONG ->
              advising("If the row is too long, shorten the argument with SUBSTRING").ofRow();
          case FILTERED, REJECTED -> CallFailure.permanent(description).ofRow();
          case UNEXPLAINED -> CallFailure.doubtful(description).ofRow();
          case NO_CREDIT -> advising("Check the account's billing");
          case WRONG_KEY -> advising("Check its key or headers");
          case WRONG_ADDRESS -> advising("Check its url, and its model if it has one");
          case BAD_REQUEST -> advising("Check its declaration");
          case RATE_LIMIT, OUTAGE -> passing();
        };
    return isInSuccess ? failure : failure.unbilled();
  }

  private CallFailure passing() {
    if (isDailyQuota) {
      return advising("The quota for the day is used up").unbilled();
    }
    if (pause.compareTo(LONGEST_PAUSE) > 0) {
      return CallFailure.permanent(
              description + " and asks for a wait of " + pause.toMinutes() + " minutes")
          .unbilled();
    }
    return (cause == ErrorCause.RATE_LIMIT
            ? CallFailure.rateLimited(description)
            : CallFailure.passing(description))
        .pausing(pause)
        .unbilled();
  }

  private CallFailure advising(String advice) {
    return CallFailure.permanent(description + ". " + advice);
  }

  /** Only known fields are read, since others, such as {@code input}, repeat the request. */
  private static String messageOf(JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().map(ServerError::messageOf).collect(Collectors.joining("; "));
    }
    if (!node.isObject()) {
      return node.isTextual() && !node.asText().stripLeading().startsWith("<") ? node.asText() : "";
    }
    String field =
        node.path("loc").valueStream().map(JsonNode::asText).collect(Collectors.joining("."));
    return (field.isEmpty() ? "" : field + ": ")
        + MESSAGE_FIELDS.stream()
            .map(name -> messageOf(node.path(name)))
            .filter(text -> !text.isBlank())
            .distinct()
            .collect(Collectors.joining(": "));
  }

  /** OpenRouter says just "Provider returned error", and passes on the provider's own as text. */
  private static String upstreamMessage(JsonNode error) {
    JsonNode raw = error.at("/metadata/raw");
    JsonNode parsed = Json.parse(raw.asText("").getBytes(UTF_8));
    return messageOf(parsed.isContainerNode() ? parsed : raw);
  }
}
