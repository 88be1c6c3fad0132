package dev.winnow.internal.remote;

import java.util.regex.Pattern;

/**
 * Why a server gave no answer. The status does not settle that: a 400 may be a filtered row, a
 * wrong key (Gemini), no credit (Anthropic) or a wrong model (Mistral), and a 403 may be
 * moderation.
 */
enum ErrorCause {
  TOO_LONG(
      "context.(length|size|window)|exceed_context|(too many|input) tokens?"
          + " (count|in)|string_above_max_length|(prompt|input|text|message|string|request|payload).{0,20}(?<!took"
          + " |taking )too.(long|large)"),
  FILTERED(
      "(content.?(filter|policy|management)|moderation)(?!.{0,20}(unavailable|time.{0,2}out))"
          + "|input was flagged|invalid_prompt|prohibited.content|data_inspection_failed"),
  /** A field that is the same for every row. */
  BAD_REQUEST(
      "(unsupported|unrecognized|unknown).(request.)?(parameter|argument|field)|unknown name"
          + "|unsupported_value|extra_forbidden|extra inputs are not"),
  NO_CREDIT(
      "insufficient.(quota|credit|balance)|credit balance|out of credit|no credits?\\b"
          + "|billing.(hard|not)|payment required|usage limit"),
  WRONG_KEY(
      "api.?key|(invalid|expired|missing|wrong|bad|incorrect).(access.|auth.)?(key|token|credentials)\\b|(key|token).(is"
          + " |has"
          + " )?(expired|revoked|invalid)|unauthori[sz]ed|authenticat|(permission|access).denied|(account|organization).{0,30}(suspended|disabled|deactivated|restricted)|location"
          + " is not supported"),
  WRONG_ADDRESS(
      "(invalid|unknown|unsupported|no such|not a valid).model|no models? loaded|unexpected"
          + " endpoint|deploymentnotfound|model.{0,80}(not.found|not exist|decommissioned|not"
          + " available)"),
  RATE_LIMIT("rate.?limit|too many requests|quota|throttl|resource.exhausted"),
  OUTAGE(
      "unavailable|overloaded|time.{0,2}out|took too"
          + " long|internal.error|server.error|upstream|backend|try again"
          + " later|maintenance|temporar|\\bbusy\\b|is down|connection"
          + " (refused|reset|lost|failed)"),
  /** A 400 or the like for no known reason, so presumably for the row's. */
  REJECTED(""),
  /** An error inside a success, for no known reason. */
  UNEXPLAINED("");

  private static final Pattern TOO_LONG_AT_ANY_STATUS =
      Pattern.compile(
          "(?i)context_length_exceeded|exceed_context_size_error|maximum context length|request too"
              + " large");

  private final Pattern words;

  ErrorCause(String words) {
    this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
  }

  /** The text is the server's codes and message. */
  static ErrorCause of(int status, String text) {
    if (status == 408 || status == 409 || status == 425 || status == 429 || status >= 500) {
      if (TOO_LONG_AT_ANY_STATUS.matcher(text).find()) {
        return TOO_LONG;
      }
      return NO_CREDIT.fits(text) ? NO_CREDIT : status == 429 ? RATE_LIMIT : OUTAGE;
    }
    return switch (status) {
      case 400, 422, 451 -> byWords(text, REJECTED);
      case 401 -> WRONG_KEY;
      case 402 -> NO_CREDIT;
      case 403 -> FILTERED.fits(text) ? FILTERED : NO_CREDIT.fits(text) ? NO_CREDIT : WRONG_KEY;
      case 404 -> WRONG_ADDRESS;
      case 413 -> TOO_LONG;
      default -> status / 100 == 2 ? byWords(text, UNEXPLAINED) : BAD_REQUEST;
    };
  }

  private static ErrorCause byWords(String text, ErrorCause otherwise) {
    for (ErrorCause cause : values()) {
      if (!cause.words.pattern().isEmpty() && cause.fits(text)) {
        return cause;
      }
    }
    return otherwise;
  }

  private boolean fits(String text) {
    return words.matcher(text).find();
  }
}
