package dev.winnow.gateway.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JournalTest {
  private final List<String> lines = new ArrayList<>();
  private final Journal journal =
      new Journal(lines::add, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));

  @Test
  void nameCannotForgeALineOrAField() {
    journal.statement(
        "a\" calls=0\n\033", "shop", new Expense(3, 0.1 + 0.2), Duration.ofMillis(7), "ok");
    assertThat(lines)
        .containsExactly(
            "1970-01-01T00:00:00Z statement role=\"a\\\" calls=0??\" database=shop calls=3 cost=0.3"
                + " ms=7 outcome=ok");
  }

  @Test
  void faultLeavesOutItsMessage() {
    journal.fault(new IllegalStateException("planted"));
    assertThat(lines)
        .singleElement()
        .asString()
        .contains("IllegalStateException at ")
        .doesNotContain("planted");
  }
}
