package dev.winnow.gateway.internal.statement;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.jdbc.internal.engine.Host;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A client's settings. The server keeps them as it does any with a dot in its name, so SET LOCAL,
 * RESET and a rollback work as ever.
 *
 * @param settings Winnow's, by full name; empty where not set
 * @param timeoutSeconds from {@code statement_timeout}, rounded up; 0 for none
 * @param messageLevel {@code client_min_messages}
 */
public record Wishes(Map<String, String> settings, int timeoutSeconds, String messageLevel) {
  private static final Pattern AT_LOGIN = Pattern.compile("(?i)(winnow\\.[^=\\s]*)=(\\S*)");

  /** Those in a start-up packet, by themselves or among its options. */
  public static Map<String, String> atLogin(Map<String, String> startup) {
    Map<String, String> found = new LinkedHashMap<>();
    AT_LOGIN
        .matcher(startup.getOrDefault("options", ""))
        .results()
        .forEach(each -> found.put(each.group(1), each.group(2)));
    startup.forEach(
        (name, value) -> {
          if (isWinnows(name)) {
            found.put(name, value);
          }
        });
    return found;
  }

  static Wishes read(Server server) throws Failure {
    List<String> names = Host.guestSettings();
    List<String> row =
        server
            .query(
                names.stream()
                    .map(name -> "pg_catalog.current_setting(" + SqlText.text(name) + ", true)")
                    .collect(
                        Collectors.joining(
                            ", ",
                            "SELECT pg_catalog.date_part('epoch',"
                                + " pg_catalog.current_setting('statement_timeout')::interval)::numeric,"
                                + " pg_catalog.current_setting('client_min_messages'), ",
                            "")))
            .get(0);
    Map<String, String> settings = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      settings.put(names.get(i), row.get(2 + i));
    }
    return new Wishes(settings, (int) Math.ceil(Double.parseDouble(row.get(0))), row.get(1));
  }

  /** The name and the value, if the statement is a SET of one of Winnow's settings. */
  static Optional<Map.Entry<String, String>> setBy(Tokens statement) {
    Span name = statement.dottedName(statement.get(1).isAny("SESSION", "LOCAL") ? 2 : 1);
    String written =
        name.indexes().mapToObj(statement::nameAsWritten).collect(Collectors.joining());
    if (!statement.get(0).is("SET") || !isWinnows(written)) {
      return Optional.empty();
    }
    String value =
        statement.get(name.to()).isAny("=", "TO")
            ? statement.text(new Span(name.to() + 1, statement.all().to()))
            : "";
    return Optional.of(
        Map.entry(
            written,
            value.equalsIgnoreCase("DEFAULT")
                ? ""
                : value.replaceFirst("(?s)^[Ee]?['\"](.*)['\"]$", "$1")));
  }

  boolean wantsNotices() {
    return !messageLevel.equals("warning") && wantsWarnings();
  }

  boolean wantsWarnings() {
    return !messageLevel.equals("error");
  }

  private static boolean isWinnows(String name) {
    return name.toLowerCase(Locale.ROOT).startsWith("winnow.");
  }
}
