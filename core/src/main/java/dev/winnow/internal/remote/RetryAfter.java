package dev.winnow.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;

/** The wait that a server asks for: in a header, or in Google's {@code RetryInfo}. */
final class RetryAfter {
  private static final String NUMBER = "\\d{1,12}(\\.\\d+)?";

  private RetryAfter() {}

  /** Zero if it asks for none. */
  static Duration of(HttpHeaders headers, JsonNode error, Instant now) {
    String millis = headers.firstValue("retry-after-ms").orElse("").strip();
    String after = headers.firstValue("Retry-After").orElse("").strip();
    String delay = error.findPath("retryDelay").asText();
    if (millis.matches(NUMBER)) {
      return scaled(millis, 1);
    }
    if (after.matches(NUMBER)) {
      return scaled(after, 1000);
    }
    if (delay.matches(NUMBER + "m?s")) {
      return scaled(delay.replaceFirst("m?s", ""), delay.endsWith("ms") ? 1 : 1000);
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

  private static Duration scaled(String number, int millisEach) {
    return Duration.ofMillis((long) Math.ceil(Double.parseDouble(number) * millisEach));
  }
}
