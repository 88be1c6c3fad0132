package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Script;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What Winnow cannot answer is refused before any call. */
class RefusalsIT extends OnNumbers {
  @TestFactory
  Stream<DynamicTest> mistakesAreRefusedWithAdviceBeforeAnyCall() throws IOException {
    return Script.lines("refusals.txt", Engine.H2)
        .map(line -> line.split(" \\| ", 3))
        .map(
            parts ->
                dynamicTest(
                    parts[2],
                    () -> {
                      try (Connection guarded = database.connect("maxUnhintedCalls=3999")) {
                        SQLException failure = Queries.failure(guarded, parts[2]);

                        assertThat(failure.getMessage()).contains(parts[1]);
                        assertThat(failure.getSQLState()).isEqualTo(parts[0]);
                        assertThat(f.calls()).isZero();
                      }
                    }));
  }

  @Test
  void statementsPastTheStatedLimitsAreRefused() throws SQLException {
    String longList = "1,".repeat(500_000) + "1";
    assertThat(
            Queries.failure(connection, "SELECT id FROM t WHERE f(id) AND id IN (" + longList + ")")
                .getMessage())
        .contains("1,000,000 characters");
    assertThat(
            Queries.failure(
                    connection,
                    "SELECT id FROM t WHERE " + "(".repeat(50_000) + "f(id)" + ")".repeat(50_000))
                .getMessage())
        .contains("100 levels");
    try (Connection small = database.connect("maxInputs=100")) {
      assertThat(Queries.failure(small, HINTED).getMessage()).contains("winnow.maxInputs");
    }
    assertThat(f.calls()).isZero();
  }
}
