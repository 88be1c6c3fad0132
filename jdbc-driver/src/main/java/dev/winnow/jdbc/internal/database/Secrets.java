package dev.winnow.jdbc.internal.database;

import java.io.StringWriter;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps passwords and keys out of what Winnow shows. */
public final class Secrets {
  private static final String SECRET_NAME =
      "(?:[\\w.-]*(?:password|pwd|passphrase|secret|token|credentials?|(?:api|access|private|account)[_.-]?key)|key|sig|pass)";

  /** In each, group 1 is the secret. */
  private static final List<Pattern> PLACES =
      List.of(
          Pattern.compile("(?i);\\s*" + SECRET_NAME + "\\s*=(\\{(?:[^}]|}})*+}|(?:\\\\;|[^;])*+)"),
          Pattern.compile("(?i)[?&]" + SECRET_NAME + "=([^&]*)"),
          Pattern.compile("(?i)[(,:]" + SECRET_NAME + "=([^),;]*)"),
          Pattern.compile("//[^/:@?;]*:([^/?;]*)@"),
          Pattern.compile("(?i)oracle:\\w+:[^/@:]+/(.*)@"));

  private Secrets() {}

  public static String redact(String url) {
    String redacted = url;
    for (Pattern place : PLACES) {
      String text = redacted;
      redacted =
          place
              .matcher(text)
              .replaceAll(
                  m ->
                      Matcher.quoteReplacement(
                          text.substring(m.start(), m.start(1))
                              + "***"
                              + text.substring(m.end(1), m.end())));
    }
    return redacted;
  }

  /** The failure itself, or, if it or a cause quotes a secret of this URL, a copy that does not. */
  static SQLException scrub(SQLException failure, String url) {
    List<String> secrets =
        PLACES.stream()
            .flatMap(place -> place.matcher(url).results())
            .map(found -> found.group(1))
            .filter(secret -> !secret.isEmpty())
            .toList();
    StringWriter trace = new StringWriter();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      trace.append(cause.getMessage()).append('\n');
    }
    if (secrets.stream().noneMatch(trace.toString()::contains)) {
      return failure;
    }
    String message = String.valueOf(failure.getMessage());
    for (String secret : secrets) {
      message = message.replace(secret, "***");
    }
    return new SQLException(message, failure.getSQLState(), failure.getErrorCode());
  }
}
