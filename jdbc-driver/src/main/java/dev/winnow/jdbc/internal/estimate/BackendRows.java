package dev.winnow.jdbc.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.estimate.EstimatedRows;
import dev.winnow.internal.estimate.Scenarios;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.operator.Account;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An estimate's rows in the backend: listed once if they are few, and else drawn afresh for each
 * round.
 */
final class BackendRows implements EstimatedRows, AutoCloseable {
  private static final long MOST_LISTED_ROWS = 200_000;
  private static final long MOST_LISTED_ENTRIES = 4_000_000;

  /** What a draw may hold beside the strata that it lists whole. */
  private static final long ROOM_FOR_A_DRAW = 500_000;

  /**
   * If fewer of a draw's rows have an input to themselves, the table has few inputs, and is worth
   * listing.
   */
  private static final double FEW_SINGLES = 0.1;

  private final Execution execution;
  private final PlannedEstimate plan;
  private final Totals totals;
  private final Asked asked = new Asked();
  private final long callsBefore;
  private boolean isListed;
  private final Scenarios scenarios;
  private @Nullable BackendDraw latest;
  private Account closed = new Account(0, 0, 0, Map.of(), Duration.ZERO);
  private int draws;

  BackendRows(Execution execution, PlannedEstimate plan, Totals totals) {
    this.execution = execution;
    this.plan = plan;
    this.totals = totals;
    callsBefore = ownCalls();
    isListed =
        totals.rows() <= mostListed()
            || plan.measures().hasExtremes(); // a draw may miss the extreme
    scenarios = plan.questions().scenarios(!isListed);
  }

  @Override
  public Scenarios scenarios() {
    return scenarios;
  }

  @Override
  public List<Group> groups() {
    return totals.groups();
  }

  @Override
  public List<Stratum> strata() {
    return totals.strata();
  }

  @Override
  public boolean isListed() {
    return isListed;
  }

  @Override
  public long mostRows() {
    return Math.max(MOST_LISTED_ROWS, execution.settings().limit(Setting.MAX_INPUTS));
  }

  @Override
  public BackendDraw draw(double[] rates) {
    if (isListed) {
      return whole();
    }
    boolean isFirst = latest == null;
    BackendDraw drawn =
        take(
            DrawChances.query(execution.dialect(), plan.sql(), totals, rates),
            mostRows() + ROOM_FOR_A_DRAW);
    if (isFirst && drawn.inputs().singles() < FEW_SINGLES * drawn.inputs().rows()) {
      try {
        drawn = replace(read(ListingQuery.whole(execution.dialect(), plan.sql()), mostListed()));
        isListed = true;
      } catch (DrawnInputs.TooMany e) {
        return drawn; // a few inputs had most rows, and the others are many
      }
    }
    return drawn;
  }

  @Override
  public long calls() {
    return ownCalls() - callsBefore;
  }

  @Override
  public int mostCallsPerInput() {
    return plan.questions().mostCallsPerInput();
  }

  /** Only for rows that are listed. */
  BackendDraw whole() {
    asked.keepNoCells();
    return latest != null
        ? latest
        : take(ListingQuery.whole(execution.dialect(), plan.sql()), mostRows());
  }

  /** The caller closes it. */
  BackendDraw only(Keys keys) {
    Sql among =
        keys.size() == 0
            ? Sql.of("1 = 0")
            : execution.dialect().membership(plan.sql().carriedKey(), keys);
    return BackendDraw.recalling(
        execution,
        plan,
        read(ListingQuery.whole(execution.dialect(), plan.sql(), among), Long.MAX_VALUE),
        new Asked());
  }

  Asked asked() {
    return asked;
  }

  /** Null before the first draw. */
  @Nullable BackendDraw latest() {
    return latest;
  }

  int draws() {
    return draws;
  }

  /**
   * Its inputs are those that were listed, counted in each draw. Its rows are those that the
   * queries gave.
   */
  Account account() {
    if (latest == null) {
      return closed;
    }
    Account all =
        new Account(
            closed.rows() + latest.inputs().rows(),
            closed.inputs() + latest.inputs().listedInputs(),
            closed.recalled(),
            closed.paidFor(),
            closed.timeCalling());
    for (Evaluation evaluation : latest.evaluations()) {
      all =
          all.plus(
              evaluation,
              isListed || draws == 1); // later draws would recall this run's own answers
    }
    return all;
  }

  @Override
  public void close() {
    if (latest != null) {
      latest.close();
    }
  }

  /** Without those of a function that only ranks. */
  private long ownCalls() {
    Spending spent = execution.meter().spent();
    return plan.questions().functions().stream()
        .map(DeclaredFunction::name)
        .distinct()
        .mapToLong(name -> spent.on(name).calls())
        .sum();
  }

  private long mostListed() {
    return Math.min(
        execution.settings().limit(Setting.MAX_INPUTS),
        Math.min(MOST_LISTED_ROWS, MOST_LISTED_ENTRIES / plan.sql().copies().size()));
  }

  private BackendDraw take(ListingQuery query, long most) {
    retire();
    try {
      return replace(read(query, most));
    } catch (DrawnInputs.TooMany e) {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              plan.measures().hasExtremes()
                  ? "MIN and MAX are exact, and need a list of all inputs, of which there are more"
                      + " than %,d. Narrow the query, or raise winnow.maxInputs."
                  : "The estimate needs more than %,d rows at once, since many of its groups are"
                      + " small. Add a margin to the hint, group more coarsely, or raise"
                      + " winnow.maxInputs.",
              most));
    }
  }

  private BackendDraw.Listed read(ListingQuery query, long most) {
    return SqlErrors.unchecked(
        () -> DrawnInputs.read(execution, plan.sql(), query, totals, asked.cells(), most));
  }

  private BackendDraw replace(BackendDraw.Listed listed) {
    if (latest != null) {
      latest.close(); // nothing was asked of it
    }
    draws++;
    try {
      latest = BackendDraw.recalling(execution, plan, listed, asked);
      return latest;
    } catch (RuntimeException e) {
      listed.inputs().close();
      throw e;
    }
  }

  private void retire() {
    closed = account();
    close();
    latest = null;
  }
}
