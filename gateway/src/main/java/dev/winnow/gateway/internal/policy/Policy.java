package dev.winnow.gateway.internal.policy;

import dev.winnow.internal.Spelling;
import dev.winnow.jdbc.internal.config.Section;
import dev.winnow.jdbc.internal.engine.Host;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The section {@code gateway} of the YAML file.
 *
 * @param grants in written order
 * @param hasRoles false if the file names none, so that everyone may do everything
 */
public record Policy(
    List<Grant> grants,
    boolean hasRoles,
    int maxConnections,
    int maxMessageBytes,
    Duration loginTimeout,
    Optional<Path> spendingFile) {
  static final String MAX_CALLS = "winnow.maxCalls";
  static final String MAX_COST = "winnow.maxCost";

  private static final int USUAL_CONNECTIONS = 300;
  private static final int USUAL_MEGABYTES = 64;
  private static final int MOST_MEGABYTES = 1024;
  private static final Duration USUAL_LOGIN_TIMEOUT = Duration.ofSeconds(30);

  /** The roles of which the login is a member. */
  public interface Memberships {
    Set<String> lookUp() throws SQLException;
  }

  public static Policy of(Host host) throws SQLException {
    Set<String> declared = host.functionNames();
    return host.readGateway(section -> read(section, declared))
        .orElseGet(
            () ->
                new Policy(
                    everything(declared),
                    false,
                    USUAL_CONNECTIONS,
                    USUAL_MEGABYTES << 20,
                    USUAL_LOGIN_TIMEOUT,
                    Optional.empty()));
  }

  /**
   * The login's own entry, or else the first of a role that it is a member of, or else everyone's.
   */
  public Grant grantOf(String login, Memberships memberships) throws SQLException {
    Optional<Grant> found = first(login::equals);
    if (found.isEmpty() && first(role -> !role.equals(Grant.EVERYONE)).isPresent()) {
      found = first(memberships.lookUp()::contains);
    }
    return found.or(() -> first(Grant.EVERYONE::equals)).orElseGet(Grant::nothing);
  }

  /** The entries that name none of these roles, and so apply to nobody. */
  public List<String> entriesBeside(Set<String> roles) {
    return grants.stream()
        .map(Grant::role)
        .filter(role -> !role.equals(Grant.EVERYONE) && !roles.contains(role))
        .toList();
  }

  private Optional<Grant> first(Predicate<String> role) {
    return grants.stream().filter(grant -> role.test(grant.role())).findFirst();
  }

  private static List<Grant> everything(Set<String> declared) {
    return List.of(new Grant(Grant.EVERYONE, declared, Map.of(), Expense.UNLIMITED, true));
  }

  private static Policy read(Section section, Set<String> declared) {
    section.allowOnly(
        List.of("roles", "maxConnections", "maxMessageMegabytes", "loginTimeout", "spendingFile"));
    int megabytes = section.count("maxMessageMegabytes", 1).orElse(USUAL_MEGABYTES);
    if (megabytes > MOST_MEGABYTES) {
      throw section.error("maxMessageMegabytes", "a message has at most 1024 megabytes.");
    }
    Duration loginTimeout = section.duration("loginTimeout").orElse(USUAL_LOGIN_TIMEOUT);
    if (loginTimeout.isZero()) {
      throw section.error("loginTimeout", "loginTimeout must be more than 0.");
    }
    Optional<List<Grant>> grants =
        section
            .section("roles")
            .map(
                roles ->
                    roles.keys().stream()
                        .map(role -> readGrant(role, roles.section(role).orElseThrow(), declared))
                        .toList());
    return new Policy(
        grants.orElseGet(() -> everything(declared)),
        grants.isPresent(),
        section.count("maxConnections", 1).orElse(USUAL_CONNECTIONS),
        megabytes << 20,
        loginTimeout,
        section
            .text("spendingFile")
            .map(
                name ->
                    name.startsWith("~/")
                        ? Path.of(System.getProperty("user.home"), name.substring(2))
                        : section.path().toAbsolutePath().resolveSibling(name)));
  }

  private static Grant readGrant(String role, Section section, Set<String> declared) {
    section.allowOnly(
        List.of("functions", "maxCalls", "maxCost", "maxCallsPerDay", "maxCostPerDay", "forget"));
    Map<String, String> ceilings = new HashMap<>();
    section.count("maxCalls", 0).ifPresent(calls -> ceilings.put(MAX_CALLS, calls.toString()));
    section
        .number("maxCost")
        .ifPresent(cost -> ceilings.put(MAX_COST, BigDecimal.valueOf(cost).toPlainString()));
    for (String key : section.keys()) {
      if (key.startsWith("max") && section.text(key).isEmpty()) {
        throw section.error(key, key + " has no value. For no ceiling, take the line out.");
      }
    }
    return new Grant(
        role,
        readFunctions(section, declared),
        Map.copyOf(ceilings),
        new Expense(
            section.count("maxCallsPerDay", 0).map(Long::valueOf).orElse(Long.MAX_VALUE),
            section.number("maxCostPerDay").orElse(Double.POSITIVE_INFINITY)),
        section.choice("forget", List.of("true", "false")).filter("true"::equals).isPresent());
  }

  private static Set<String> readFunctions(Section section, Set<String> declared) {
    if (section.isWord("functions", "all")) {
      return declared;
    }
    if (!section.isList("functions")) {
      throw section.error(
          "functions", "a role needs functions: all, or a list such as [ai_filter].");
    }
    Set<String> names =
        section.list("functions").orElseThrow().stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    for (String name : names) {
      if (!declared.contains(name)) {
        throw section.error(
            "functions",
            "no function \"" + name + "\" is declared. " + Spelling.suggest(name, declared));
      }
    }
    return names;
  }
}
