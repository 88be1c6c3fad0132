package dev.winnow.jdbc.internal.offer;

import dev.winnow.FunctionUse;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a call of some functions takes, as far as the statement has shown it. */
public record CallPrice(
    List<DeclaredFunction> functions, Meter meter, Supplier<Duration> timeCalling) {
  /**
   * Money is worth waiting for, so a call with a price counts as at least this long. So does one
   * that was never timed.
   */
  private static final double LEAST_SECONDS = 0.25;

  boolean isPriced() {
    return functions.stream().anyMatch(DeclaredFunction::isPriced);
  }

  /** 0 also for a price by tokens, until a call has shown it. */
  double cost() {
    return calls() == 0
        ? functions.stream().mapToDouble(DeclaredFunction::costPerCall).max().orElse(0)
        : uses().mapToDouble(FunctionUse::cost).sum() / calls();
  }

  /** With the calls that run at once taken into account. */
  double seconds() {
    return calls() == 0 ? 0 : timeCalling.get().toNanos() / 1e9 / calls();
  }

  /** The time that one may spend to save a call. */
  double patience() {
    return isPriced() || calls() == 0 ? Math.max(LEAST_SECONDS, seconds()) : seconds();
  }

  private long calls() {
    return uses().mapToLong(FunctionUse::calls).sum();
  }

  private Stream<FunctionUse> uses() {
    return functions.stream().map(DeclaredFunction::name).distinct().map(meter.spent()::on);
  }
}
