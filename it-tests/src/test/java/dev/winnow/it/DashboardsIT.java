package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** Tools that send one block many times get one decision. */
class DashboardsIT extends OnNumbers {
  @Test
  void gridThatFetchesMoreGetsTheSameRowsForNoNewCall() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(200);
      List<String> first = Queries.rows(statement.executeQuery(HINTED));
      int calls = f.calls();
      statement.setMaxRows(400);

      assertThat(Queries.rows(statement.executeQuery(HINTED)))
          .hasSize(400)
          .startsWith(first.toArray(String[]::new));
      assertThat(first).hasSize(200);
      assertThat(f.calls()).isEqualTo(calls);
    }
  }

  @Test
  void tilesAtTheSameMomentAgreeAndShareTheCalls() throws Exception {
    ExecutorService tool = Executors.newFixedThreadPool(4);
    List<Callable<List<Long>>> tiles = new ArrayList<>();
    for (String tile :
        List.of(
            "SELECT COUNT(*) FROM (%s) a",
            "SELECT SUM(1) FROM (%s) b",
            "SELECT COUNT(DISTINCT id) FROM (%s) c",
            "WITH d AS (%s) SELECT COUNT(id) FROM d")) {
      tiles.add(
          () -> {
            try (Connection own = database.connect()) {
              return List.of(
                  Long.valueOf(Queries.rows(own, tile.formatted(HINTED)).get(0)),
                  Queries.report(own).calls());
            }
          });
    }
    List<List<Long>> outcomes = new ArrayList<>();
    for (Future<List<Long>> outcome : tool.invokeAll(tiles)) {
      outcomes.add(outcome.get());
    }
    tool.shutdown();

    assertThat(outcomes.stream().map(outcome -> outcome.get(0)).distinct()).hasSize(1);
    assertThat(outcomes.stream().map(outcome -> outcome.get(1)))
        .containsExactlyInAnyOrder(0L, 0L, 0L, (long) f.calls());
  }
}
