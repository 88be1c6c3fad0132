package dev.winnow.it.gateway;

import static dev.winnow.gateway.internal.wire.ToServer.sync;
import static dev.winnow.it.gateway.Wire.query;
import static dev.winnow.it.gateway.Wire.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client may set. */
class ClientSettingsIT extends OnGateway {
  private static final String PLAIN = "SELECT id FROM t WHERE f(id) ORDER BY id";
  private static final String HINTED = PLAIN.replace("SELECT", "SELECT " + HINT);

  @Test
  void defaultsForHintsFollowTheServersRulesForSet() throws Exception {
    List<String> expected = driversRows(HINTED);
    try (Wire wire = connect()) {
      assertThat(
              rowsIn(
                  wire.exchange(
                      query(
                          "SET LOCAL winnow.precision = 0.8; SET LOCAL Winnow.Recall TO '0.8'; SET"
                              + " winnow.rho = 0.9; "
                              + PLAIN))))
          .isEqualTo(expected);
      assertThat(f.calls()).isLessThan(ROWS / 2);
      wire.exchange(query("BEGIN; SET winnow.recall = 0.5; ROLLBACK"), query(PLAIN));
      assertThat(f.calls()).isEqualTo(ROWS);
    }
  }

  @Test
  void defaultsMayComeWithTheLogin() throws Exception {
    List<String> expected = driversRows(HINTED);
    try (Wire wire =
        connect("options", "-c winnow.precision=0.8 --winnow.recall=0.8", "winnow.rho", "0.9")) {
      assertThat(rowsIn(wire.exchange(query(PLAIN)))).isEqualTo(expected);
    }
    assertThatThrownBy(() -> connect("options", "-c winnow.config=other.yaml"))
        .hasMessageContainingAll("42501", "cannot set winnow.config");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "SET winnow.config = 'other.yaml' | 42501 | cannot set winnow.config",
        "SET SESSION \"winnow.scratchSchema\" TO public | 42501 | cannot set winnow.scratchSchema",
        "SET winnow.maxUnhintedCalls = 10001 | 42501 | not raised above 10000",
        "SET winnow.recal = 0.9 | F0000 | recall",
        "SET winnow.error = 0.1 | F0000 | option of a hint",
        "SET winnow.recall = 2 | F0000 | recall",
        "SET winnow.maxCalls = -1 | F0000 | maxCalls"
      })
  void anythingElseIsRefused(String sql, String state, String cause) throws IOException {
    try (Wire wire = connect()) {
      assertThat(wire.exchange(query(sql), run(sql), sync()))
          .containsExactly("E " + state, "Z I", "E " + state, "Z I");
      assertThat(wire.notices).allMatch(text -> text.contains(cause));
    }
  }

  @Test
  void loweredCeilingLastsUntilItIsReset() throws IOException {
    try (Wire wire = connect()) {
      assertThat(wire.exchange(query("SET winnow.maxCalls = 10"), query(PLAIN)))
          .contains("E 54000");
      assertThat(f.calls()).isEqualTo(10);
      assertThat(rowsIn(wire.exchange(query("RESET winnow.maxCalls"), query(PLAIN)))).isNotEmpty();
    }
  }
}
