package dev.winnow.gateway.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyAllowanceTest {
  private static final String ROLE = "Sales & \u00E9 \n team";
  private static final String EVENING = "2026-03-01T23:59:59Z";
  private static final String MORNING = "2026-03-02T00:00:00Z";
  private Path path;

  @BeforeEach
  void choosePath(@TempDir Path folder) {
    path = folder.resolve("spending");
  }

  @Test
  void ceilingsHoldAcrossARestartUntilMidnightUtc() throws IOException {
    try (SpendingFile file = SpendingFile.open(path)) {
      for (int i = 0; i < 3; i++) {
        at(EVENING, file).book(3, 0.1);
      }
    }
    try (SpendingFile file = SpendingFile.open(path)) {
      assertThatThrownBy(() -> at(EVENING, file).book(2, 0))
          .hasMessageContaining("maxCallsPerDay (10)");
      assertThatThrownBy(() -> at(EVENING, file).book(1, 0.01))
          .hasMessageContaining("maxCostPerDay (0.3)");
      assertThat(at(EVENING, file).callsLeft()).isOne();
      at(MORNING, file).book(10, 0.3);
      assertThat(at(EVENING, file).callsLeft()).as("with the clock set back").isZero();
    }
  }

  @Test
  void bookingIsCorrectedToWhatTheCallCost() throws IOException {
    try (SpendingFile file = SpendingFile.open(path)) {
      at(EVENING, file).book(1, 0.3);
      at(EVENING, file).correct(-0.25);
      assertThat(at(EVENING, file).describe()).endsWith("9 calls and a cost of 0.25.");
    }
  }

  @Test
  void fileStaysSmall() throws IOException {
    try (SpendingFile file = SpendingFile.open(path)) {
      for (int calls = 1; calls <= 25_000; calls++) {
        file.put(ROLE, LocalDate.EPOCH, new Expense(calls, 0));
      }
    }
    assertThat(Files.readAllLines(path))
        .hasSizeLessThan(10_010)
        .last()
        .asString()
        .endsWith(" 1970-01-01 25000 0.0");
  }

  @Test
  void lineThatACrashHasCutIsLeftOut() throws IOException {
    Files.writeString(path, "winnow spending 1\nann 2026-03-01 7 0.5\r\nann 2026-03-01 8");
    try (SpendingFile file = SpendingFile.open(path)) {
      assertThat(file.spent("ann", LocalDate.parse("2026-03-01"))).isEqualTo(new Expense(7, 0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "winnow spending 2\n",
        "winnow spending 1\nann 2026-13-01 7 0\n",
        "winnow spending 1\nann 7\n"
      })
  void damagedOrNewerFileIsRefusedAndLeftAsItIs(String text) throws IOException {
    Files.writeString(path, text);
    assertThatThrownBy(() -> SpendingFile.open(path)).hasMessageContaining("no record of spending");
    assertThat(path).hasContent(text);
  }

  @Test
  void fileServesOneGatewayAndNoCallGoesUnrecorded() throws IOException {
    SpendingFile file = SpendingFile.open(path);
    assertThatThrownBy(() -> SpendingFile.open(path)).hasMessageContaining("Another gateway");
    file.close();
    assertThatThrownBy(() -> at(EVENING, file).book(1, 0)).hasMessageContaining("makes no call");
  }

  private static DailyAllowance at(String time, SpendingFile file) {
    return new DailyAllowance(
        new Grant(ROLE, Set.of(), Map.of(), new Expense(10, 0.3), false),
        file,
        Clock.fixed(Instant.parse(time), ZoneId.of("Asia/Tokyo")));
  }
}
