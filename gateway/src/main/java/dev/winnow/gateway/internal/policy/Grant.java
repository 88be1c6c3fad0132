package dev.winnow.gateway.internal.policy;

import static dev.winnow.internal.WinnowException.Kind.FORBIDDEN;

import dev.winnow.internal.WinnowException;
import java.util.Map;
import java.util.Set;

/**
 * What a role may do. All who log in under one grant share its day.
 *
 * @param ceilings for each statement, as settings
 */
public record Grant(
    String role,
    Set<String> functions,
    Map<String, String> ceilings,
    Expense perDay,
    boolean mayForget) {
  /** PostgreSQL's word for all roles. */
  static final String EVERYONE = "public";

  private static final String NO_ENTRY = "";

  static Grant nothing() {
    return new Grant(NO_ENTRY, Set.of(), Map.of(), Expense.UNLIMITED, false);
  }

  public boolean limitsDay() {
    return !perDay.equals(Expense.UNLIMITED);
  }

  public boolean limitsCostAlone() {
    return (ceilings.containsKey(Policy.MAX_COST) || Double.isFinite(perDay.cost()))
        && !ceilings.containsKey(Policy.MAX_CALLS)
        && perDay.calls() == Long.MAX_VALUE;
  }

  public void checkCall(String login, String function) {
    if (!functions.contains(function)) {
      throw new WinnowException(
          FORBIDDEN,
          "The role \"%s\" may not call %s: %s under gateway.roles in the gateway's YAML file. No call was made."
              .formatted(
                  login,
                  function,
                  role.equals(NO_ENTRY)
                      ? "it has no entry"
                      : "that is not in the entry \"" + role + '"'));
    }
  }
}
