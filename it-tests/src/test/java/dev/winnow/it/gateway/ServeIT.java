package dev.winnow.it.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.cli.internal.Main;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Libpq;
import dev.winnow.it.support.Pages;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.ServeProcess;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged command, with the YAML file and the programs of its page in the docs. */
@Tag("full")
class ServeIT {
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
  private static final String ANGRY =
      "SELECT id FROM reviews WHERE id <= 20 AND ai_filter('Angry?', body)";

  @TempDir Path home;
  @AutoClose private final TestDatabase database = new TestDatabase(Engine.POSTGRESQL);
  @AutoClose private final StandIn model = new StandIn();

  @BeforeEach
  void fill() throws SQLException {
    database
        .withNumbers(4000)
        .with(
            "CREATE TABLE reviews AS SELECT id, id % 5 + 1 AS stars, (ARRAY['kettle', 'lamp'])[id %"
                + " 7 % 2 + 1] AS product, CASE WHEN grp < 3 THEN 'Awful ' ELSE 'Fine ' END || id"
                + " AS body FROM t");
    model.answer(request -> StandIn.Reply.chat(request.row().startsWith("Awful") ? "yes" : "no"));
  }

  @Test
  void sigtermSavesTheAnswersInFlightAndTheDaysSpending() throws Exception {
    CompletableFuture<Boolean> gate = new CompletableFuture<>();
    model.answer(request -> StandIn.Reply.chat(request.number() < 4 || gate.join() ? "yes" : "no"));
    String config = config("gateway: {roles: {public: {functions: all, maxCallsPerDay: 21}}}");
    try (ServeProcess first =
            ServeProcess.start(database.url(), home, QUICK_START, "--config", config);
        Wire wire = Wire.to(first.inPlaceOf(database.url()))) {
      wire.write(Wire.bytesOf(Wire.query(ANGRY)));
      Await.until("eight calls are in flight", () -> model.count() == 4 + 8);
      first.process().destroy();
      assertThat(wire.readToEnd()).containsExactly("E 57P01", "closed");
      gate.complete(true);
      assertThat(first.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(first.log()).contains("calls=12 ").doesNotContain("planted", "Awful", "\tat ");
    }
    try (ServeProcess second =
            ServeProcess.start(database.url(), home, QUICK_START, "--config", config);
        Wire wire = Wire.to(second.inPlaceOf(database.url()))) {
      assertThat(wire.exchange(Wire.query(ANGRY))).contains("C SELECT 20");
      assertThat(model.count()).isEqualTo(20);
      assertThat(wire.notices).last().asString().contains("Left today for public: 1 call");
    }
  }

  @Test
  void examplesOfTheDocsRun() throws Exception {
    String python = System.getenv().getOrDefault("WINNOW_TEST_PYTHON", "python3");
    assumeTrue(
        Processes.works(python, "-c", "import pandas, psycopg2, sqlalchemy"),
        "WINNOW_TEST_PYTHON must have pandas, psycopg2 and SQLAlchemy");
    String login = org.postgresql.Driver.parseURL(database.url(), null).getProperty("user");
    try (ServeProcess serve =
        ServeProcess.start(
            database.url(),
            home,
            QUICK_START,
            "--set",
            "seed=1",
            "--config",
            config(blocks("yaml").get(0).replace("analysts", login)))) {
      String url = serve.inPlaceOf(database.url());
      for (String sql : blocks("sql")) {
        Processes.Ending psql =
            Processes.run(Libpq.command(url, "psql", "-X", "-v", "ON_ERROR_STOP=1"), sql);
        assertThat(psql.code()).as(psql.err()).isZero();
        assertThat(psql.err()).as(sql).contains("NOTICE:  Winnow");
        Pages.Example opening = Pages.examples("docs/gateway.md").get(0);
        if (opening.code().equals(sql)) { // a slow run has notices of its progress too
          opening.assertGives(
              psql.err().substring(psql.err().indexOf("NOTICE:  Winnow made"))
                  + psql.out().stripTrailing());
        }
      }
      String program =
          blocks("python")
              .get(0)
              .replaceFirst("postgresql\\+psycopg2://[^\"]*", "postgresql+psycopg2://");
      assertThat(Processes.outputOf(Libpq.command(url, python, "-c", program)))
          .contains("Awful", "any data");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--url jdbc:postgresql://127.0.0.1/shop?user=ann&password=planted | no login of its own",
        "--url postgresql://ann:planted@127.0.0.1/shop | no login of its own",
        "--url jdbc:mariadb://127.0.0.1/shop | one PostgreSQL server",
        "--url URL --listen 0.0.0.0:0 | needs TLS",
        "--url URL --listen somewhere | --listen takes",
        "--url URL --tls-cert CONFIG | go together",
        "--url URL --tls-cert CONFIG --tls-key CONFIG | PEM form",
        "--url URL --tls-cert missing.crt --tls-key CONFIG | no file or folder missing.crt",
        "--url URL --set scratchSchema=public | takes no winnow.scratchSchema",
        "--url jdbc:postgresql://127.0.0.1:FREE/shop | : Connection refused"
      })
  void mistakeIsNamedBeforeItListens(String arguments, String cause) throws IOException {
    String config = config("");
    StringWriter err = new StringWriter();
    String[] words =
        ("serve --no-store --config CONFIG " + arguments)
            .replace("URL", database.url().replaceFirst("\\?.*", ""))
            .replace("FREE", "" + Processes.freePort())
            .replace("CONFIG", config)
            .split(" ");
    assertThat(Main.run(new PrintWriter(err), new PrintWriter(err), words)).isNotZero();
    assertThat(err.toString()).contains(cause).doesNotContain("planted", "\tat ");
  }

  private String config(String more) throws IOException {
    return Files.writeString(
            home.resolve("winnow.yaml"),
            "functions:\n  ai_filter: {kind: openai, url: '%s', model: m, apiKey: planted, costPerCall: 0.0001}\n%s"
                .formatted(model.url(), more))
        .toString();
  }

  private static List<String> blocks(String language) throws IOException {
    return Pages.blocks("docs/gateway.md", language);
  }
}
