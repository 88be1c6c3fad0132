package dev.winnow.gateway.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.jdbc.internal.engine.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ann, sales, ann",
    "bob, sales staff, staff",
    "bob, sales, sales",
    "bob, other, public",
    "ANN, other, public"
  })
  void ownEntryComesBeforeTheFirstMembershipAndThatBeforePublic(
      String login, String memberships, String chosen) throws Exception {
    Policy policy =
        read(
            "{roles: {public: {functions: []}, staff: {functions: all}, sales: {functions: [F]},"
                + " ann: {functions: []}}}");
    assertThat(policy.grantOf(login, () -> Set.of(memberships.split(" "))).role())
        .isEqualTo(chosen);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{roles: {}}", "{roles: }", "{roles: {ann: {functions: all}}}"})
  void roleWithNoEntryMayDoNothing(String section) throws Exception {
    Grant grant = read(section).grantOf("bob", Set::of);
    assertThat(grant.functions()).isEmpty();
    assertThat(grant.mayForget()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{role: {}} | roles",
        "{roles: [ann]} | line 2",
        "{roles: {ann: }} | needs functions",
        "{roles: {ann: {functions: f}}} | needs functions",
        "{roles: {ann: {functions: [ff]}}} | no function \"ff\"",
        "{roles: {ann: {functions: all, maxCallPerDay: 5}}} | maxCallsPerDay",
        "{roles: {ann: {functions: all, maxCostPerDay: }}} | has no value",
        "{roles: {ann: {functions: all, maxCostPerDay: $5}}} | maxCostPerDay",
        "{roles: {ann: {functions: all, maxCost: -1}}} | maxCost",
        "{roles: {ann: {functions: all, maxCalls: '${WINNOW_TEST_UNSET}'}}} | WINNOW_TEST_UNSET",
        "{roles: {ann: {functions: all, forget: maybe}}} | forget",
        "{roles: {ann: {functions: all}, ann: {functions: []}}} | ann",
        "{maxConnections: 0} | maxConnections",
        "{maxMessageMegabytes: 2048} | at most 1024",
        "{loginTimeout: 0} | more than 0"
      })
  void slipIsRefusedRatherThanReadAsNoCeiling(String section, String cause) {
    assertThatThrownBy(() -> read(section))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("line 2", cause);
  }

  private Policy read(String section) throws IOException, SQLException {
    Path file =
        Files.writeString(
            folder.resolve("winnow.yaml"), "functions: {f: {kind: database}}\ngateway: " + section);
    try (Host host = Host.with(Map.of("winnow.config", file.toString()))) {
      return Policy.of(host);
    }
  }
}
