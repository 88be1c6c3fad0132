package dev.winnow.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.internal.calls.CallFailure;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Stream;

/** What an HTTP status that is no success means for a call. */
final class StatusFailures {
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
  private static final List<String> OPTIONAL_PARAMETERS =
      List.of("max_completion_tokens", "max_tokens", "temperature");

  private StatusFailures() {}

  static CallFailure of(int status, HttpHeaders headers, JsonNode body, Instant now) {
    String answered = "the server answered with status " + status;
    JsonNode error = body.path("error");
    if (status / 100 == 3) {
      return redirected(status);
    }
    if (Stream.of("code", "type")
        .anyMatch(field -> error.path(field).asText().equals("insufficient_quota"))) {
      return CallFailure.permanent(
              answered + " and insufficient_quota. Check the account's billing")
          .unbilled();
    }
    if (status != 408 && status != 409 && status != 429 && status < 500) {
      return CallFailure.permanent(answered + advice(status, body.toString())).unbilled();
    }
    Duration pause = pause(headers, now);
    return pause.compareTo(LONGEST_PAUSE) > 0
        ? CallFailure.permanent(
                answered + " and asks for a wait of " + pause.toMinutes() + " minutes")
            .unbilled()
        : CallFailure.passing(answered).pausing(pause).unbilled();
  }

  static CallFailure redirected(int status) {
    return CallFailure.permanent(
            "the server redirects (status "
                + status
                + "), and Winnow sends headers and rows only where it was told to. Put the final"
                + " address in url")
        .unbilled();
  }

  private static String advice(int status, String body) {
    if (status == 401 || status == 403) {
      return ". Check its key or headers";
    }
    if (status == 404) {
      return ". Check its url, and its model if it has one";
    }
    if (body.contains("context_length")) {
      return ", as a row is too long for the model. Shorten the argument with SUBSTRING";
    }
    return OPTIONAL_PARAMETERS.stream()
        .filter(body::contains)
        .findFirst()
        .map(
            name ->
                " and objects to "
                    + name
                    + ". To leave it out, declare parameters: {"
                    + name
                    + ": null}")
        .orElse("");
  }

  static Duration pause(HttpHeaders headers, Instant now) {
    String millis = headers.firstValue("retry-after-ms").orElse("").strip();
    String after = headers.firstValue("Retry-After").orElse("").strip();
    String number = "\\d{1,12}(\\.\\d+)?";
    if (millis.matches(number) || after.matches(number)) {
      return Duration.ofMillis(
          (long)
              Math.ceil(
                  millis.matches(number)
                      ? Double.parseDouble(millis)
                      : 1000 * Double.parseDouble(after)));
    }
    try {
      Duration until =
          Duration.between(
              now, ZonedDateTime.parse(after, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
      return until.isNegative() ? Duration.ZERO : until;
    } catch (DateTimeParseException absentOrGarbled) {
      return Duration.ZERO;
    }
  }
}
