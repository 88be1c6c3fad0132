package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Pages;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.WithService;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadmeIT extends WithService {
  private static List<String> blocks(String language) throws IOException {
    return Pages.blocks("README.md", language);
  }

  @Test
  void queriesRunWithTheDeclarationShown() throws Exception {
    server.answer(request -> StandIn.Reply.chat(request.row().startsWith("Awful") ? "yes" : "no"));
    database
        .withNumbers(4000)
        .with(
            "CREATE TABLE reviews AS SELECT id, id % 3 AS product, grp % 5 AS stars, CASE WHEN grp"
                + " = 1 THEN 'Awful ' ELSE 'Fine ' END || id AS body FROM t");
    String yaml =
        blocks("yaml")
            .get(0)
            .replaceFirst("https:.*", server.url())
            .replace("${OPENAI_API_KEY}", "key");
    Connection connection = connect(Files.writeString(folder.resolve("winnow.yaml"), yaml));

    assertThat(Queries.rows(connection, blocks("sql").get(0))).hasSizeBetween(360, 444);
    assertThat(Queries.report(connection).calls()).isLessThan(1600);
    assertThat(Queries.report(connection).cost()).isPositive();
    assertThat(Queries.rows(connection, blocks("sql").get(1))).hasSize(3);
    assertThat(Queries.report(connection).operator()).isEqualTo("estimate");
    assertThat(Queries.rows(connection, blocks("sql").get(2)))
        .hasSize(4000)
        .anyMatch(row -> row.endsWith("|FALSE"));
    assertThat(server.count()).isLessThan(2500);
  }
}
