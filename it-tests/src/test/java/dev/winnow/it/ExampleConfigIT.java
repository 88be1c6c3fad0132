package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Processes;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** {@code examples/winnow.yaml}, in a process of its own because it reads the environment. */
class ExampleConfigIT {
  private static final Path EXAMPLE = Path.of("../examples/winnow.yaml");

  @AutoClose final StandIn model = new StandIn();

  private static String answer(StandIn.Request request) {
    String asked = request.instructions();
    if (asked.contains("yes or no")) {
      return request.row().contains("Refund") ? "Yes." : "No.";
    }
    if (asked.contains("[\"billing\",\"delivery\",\"other\"]")) {
      return request.row().contains("charged") ? "Billing." : "delivery";
    }
    if (asked.contains("one number")) {
      return request.row().endsWith("!") ? "8.5" : "2";
    }
    return request.row().contains("kettle") ? "kettle" : "none";
  }

  @Test
  void queryThatOpensThePageOnColumnsMakesFiveCalls() throws Exception {
    String query = Files.readString(Path.of("../docs/columns.md")).split("```(sql)?", -1)[1];
    model.answer(request -> Reply.chat(answer(request)));
    ProcessBuilder command =
        Processes.query(
            "jdbc:winnow:h2:mem:;winnow.config=" + EXAMPLE,
            "WITH messages AS (SELECT \"X\" AS id, 'Message ' || \"X\" AS body FROM SYSTEM_RANGE(1,"
                + " 50000))"
                + query);
    command.environment().putAll(Map.of("MODEL_URL", model.url(), "OPENAI_API_KEY", "key"));
    Processes.Ending ending = Processes.run(command, "");

    assertThat(ending.out().strip()).as(ending.err()).isEqualTo("5");
    assertThat(model.count()).isEqualTo(5);
  }

  /** Each function alone removes one of the five rows. */
  @Test
  void fourFunctionsAnswerAsTheFilesCommentsCallThem() throws Exception {
    String filter = "ai_filter('Does the customer want money back?', body)";
    String classify = "ai_classify(body, 'billing, delivery, other')";
    String score = "ai_score('How angry is the customer, from 0 to 10?', body)";
    String extract = "ai_extract('Which product is named? Say none if there is none.', body)";
    assertThat(Files.readString(EXAMPLE)).contains(filter, classify, score, extract);
    model.answer(request -> Reply.chat(answer(request)));

    ProcessBuilder command =
        Processes.query(
            "jdbc:winnow:h2:mem:;winnow.config=" + EXAMPLE,
            """
            SELECT body FROM (VALUES 'Refund the kettle you charged!', 'Send the kettle you charged!',
              'Refund the kettle you lost!', 'Refund the kettle you charged.',
              'Refund what you charged!') v (body)
            WHERE %s AND %s = 'billing' AND %s > 5 AND %s = 'kettle'
            """
                .formatted(filter, classify, score, extract));
    command.environment().putAll(Map.of("MODEL_URL", model.url(), "OPENAI_API_KEY", "key"));
    Processes.Ending ending = Processes.run(command, "");

    assertThat(ending.out().strip()).as(ending.err()).isEqualTo("1");
    assertThat(model.requests())
        .filteredOn(request -> request.row().equals("Refund the kettle you charged!"))
        .hasSize(4)
        .allMatch(request -> request.headers().getFirst("Authorization").equals("Bearer key"));
  }
}
