package dev.winnow.gateway.internal.policy;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.STORE_FAILED;

import dev.winnow.internal.Allowance;
import dev.winnow.internal.WinnowException;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What is left of a role's day, which ends at midnight UTC. */
public final class DailyAllowance implements Allowance {
  private final Grant grant;
  private final SpendingFile file;
  private final Clock clock;

  public DailyAllowance(Grant grant, SpendingFile file, Clock clock) {
    this.grant = grant;
    this.file = file;
    this.clock = clock;
  }

  @Override
  public void require(long calls, double cost) {
    fitted(file.spent(grant.role(), today()), calls, cost);
  }

  @Override
  public synchronized void book(long calls, double cost) {
    LocalDate today = today();
    Expense before = file.spent(grant.role(), today);
    Expense after = fitted(before, calls, cost);
    try {
      file.put(grant.role(), today, after);
    } catch (IOException e) {
      keep(today, before);
      throw new WinnowException(
          STORE_FAILED,
          "The gateway cannot record the day's spending, and so makes no call: " + e.getMessage(),
          e);
    }
  }

  @Override
  public synchronized void correct(double furtherCost) {
    if (furtherCost != 0) {
      LocalDate today = today();
      keep(today, file.spent(grant.role(), today).plus(0, furtherCost));
    }
  }

  @Override
  public long callsLeft() {
    return Math.max(0, grant.perDay().calls() - file.spent(grant.role(), today()).calls());
  }

  @Override
  public double costLeft() {
    return Math.max(0, grant.perDay().cost() - file.spent(grant.role(), today()).cost());
  }

  /** A sentence for the client. */
  public String describe() {
    List<String> left = new ArrayList<>();
    if (grant.perDay().calls() < Long.MAX_VALUE) {
      left.add(counted(callsLeft()));
    }
    if (Double.isFinite(grant.perDay().cost())) {
      left.add("a cost of " + Expense.money(costLeft()));
    }
    return "Left today for %s: %s.".formatted(grant.role(), String.join(" and ", left));
  }

  private void keep(LocalDate date, Expense spent) {
    try {
      file.put(grant.role(), date, spent);
    } catch (IOException e) {
      // It is held in memory, and the next booking writes it or fails.
    }
  }

  private LocalDate today() {
    return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
  }

  private Expense fitted(Expense before, long calls, double cost) {
    Expense after = before.plus(calls, cost);
    if (calls > 0 && after.calls() > grant.perDay().calls()) {
      throw reached("maxCallsPerDay", Long.toString(grant.perDay().calls()), calls);
    }
    if (cost > 0 && after.cost() > grant.perDay().cost()) {
      throw reached("maxCostPerDay", Expense.money(grant.perDay().cost()), calls);
    }
    return after;
  }

  private WinnowException reached(String key, String limit, long calls) {
    return new WinnowException(
        LIMIT_REACHED,
        "The statement was stopped, since its next %s would pass %s (%s). %s A new day starts at midnight UTC."
            .formatted(calls > 1 ? counted(calls) : "call", key, limit, describe()));
  }

  private static String counted(long calls) {
    return String.format(Locale.ROOT, calls == 1 ? "%,d call" : "%,d calls", calls);
  }
}
