package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.WinnowException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Says what is wrong with the answer store. Few drivers have an SQLState for it, so words count.
 */
final class StoreFailures {
  private static final Pattern READ_ONLY =
      Pattern.compile(
          "(?i)^(25006|42501) |read.?only|permission denied|command denied|not enough"
              + " rights|AccessDenied");
  private static final Pattern FULL =
      Pattern.compile(
          "(?i)^53100 |is full|disk full|no space left|not enough space|quota exceeded|file too"
              + " large");
  private static final int DEEPEST_CAUSE = 8;

  private StoreFailures() {}

  static WinnowException of(SQLException failure, String url) {
    // A batch's own message repeats the statement with its values.
    SQLException error =
        Secrets.scrub(Objects.requireNonNullElse(failure.getNextException(), failure), url);
    StringBuilder words = new StringBuilder(error.getSQLState() + " ");
    Throwable cause = error;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
      words.append(cause).append(' ');
    }
    String format =
        "The answer store %s cannot be used: %s. Winnow has not overwritten it; mend it, or name"
            + " another store.";
    if (FULL.matcher(words).find()) {
      format =
          "The answer store %s is full, so new answers would be lost: %s. Make room, or name"
              + " another store.";
    } else if (READ_ONLY.matcher(words).find()) {
      format =
          "The answer store %s is read-only, so new answers would be lost: %s. Allow writing, or"
              + " name another store.";
    }
    String said = String.valueOf(error.getMessage()).replaceFirst("(?s); SQL statement:.*", "");
    return new WinnowException(
        WinnowException.Kind.STORE_FAILED, format.formatted(Secrets.redact(url), said));
  }
}
