package dev.winnow.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class RetriesTest {
  private static final FunctionOptions REMOTE = FunctionOptions.defaults().withRetries(8);

  /** The shortest that jitter allows, until the failure is final. */
  private static List<Duration> waits(CallFailure failure, IntToLongFunction admittedAtAttempt) {
    List<Duration> waits = new ArrayList<>();
    Optional<Retries> next = Optional.of(Retries.NONE);
    while (true) {
      next =
          next.orElseThrow().after(failure, REMOTE, admittedAtAttempt.applyAsLong(waits.size()), 1);
      if (next.isEmpty()) {
        return waits;
      }
      waits.add(next.get().delay());
    }
  }

  @Test
  void defaultRetriesOutlastAQuotaByTheMinute() {
    List<Duration> waits = waits(CallFailure.rateLimited(""), attempt -> 0);

    assertThat(waits).hasSize(8);
    assertThat(waits.stream().reduce(Duration.ZERO, Duration::plus))
        .isGreaterThan(Duration.ofSeconds(65));
  }

  @Test
  void quotaThatWentToOtherWorkersStartsTheRetriesAnewButNotForEver() {
    assertThat(waits(CallFailure.rateLimited(""), attempt -> attempt < 7 ? 0 : 15)).hasSize(7 + 8);
    assertThat(waits(CallFailure.rateLimited(""), attempt -> attempt)).hasSizeBetween(60, 80);
  }

  @Test
  void otherFailuresGetTheDeclaredRetries() {
    assertThat(waits(CallFailure.passing(""), attempt -> attempt))
        .hasSize(8)
        .startsWith(Duration.ofMillis(125));
  }
}
