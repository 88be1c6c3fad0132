package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.OnNumbers;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** A {@code LIMIT} ends the calls early. */
class LimitIT extends OnNumbers {
  @Test
  void limitStopsAtItsMatches() throws SQLException {
    assertThat(database.rows(HINTED + " ORDER BY id LIMIT 10"))
        .isEqualTo(matchesUpTo(ROWS).subList(0, 10));
    int last = Integer.parseInt(matchesUpTo(ROWS).get(9));
    assertThat(f.calls())
        .as("a round may run a sixteenth past the end")
        .isBetween(last, last + last / 16);

    f.reset();
    assertThat(database.rows(HINTED + " LIMIT 100")).hasSize(100).isSubsetOf(matchesUpTo(ROWS));
    assertThat(f.calls())
        .as("likeliest first, where 400 would be needed at random")
        .isLessThan(200);
  }
}
