package dev.winnow.gateway.internal.statement;

import dev.winnow.gateway.internal.policy.DailyAllowance;
import dev.winnow.gateway.internal.policy.Journal;
import dev.winnow.gateway.internal.policy.Policy;
import dev.winnow.jdbc.internal.engine.Host;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What all guests' statements have in common.
 *
 * @param allowances by the role of a grant, for those that limit a day
 * @param server its host and port
 */
public record Shared(
    Host host,
    Policy policy,
    Map<String, DailyAllowance> allowances,
    Journal journal,
    String server,
    AtomicBoolean areRolesChecked) {}
