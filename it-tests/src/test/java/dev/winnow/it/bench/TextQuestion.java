package dev.winnow.it.bench;

import dev.winnow.it.support.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** A question about one of the tables of texts. */
record TextQuestion(String table, String name, String condition) {
  static final List<TextQuestion> ALL =
      List.of(
          new TextQuestion("airline_tweets", "negative", "label = 'negative'"),
          new TextQuestion("airline_tweets", "about luggage", "label_reason LIKE '%Luggage'"),
          new TextQuestion("emotions", "anger", "label = 'anger'"),
          new TextQuestion(
              "banking77", "about a charge or fee", "label LIKE '%charge%' OR label LIKE '%fee%'"),
          new TextQuestion("imdb", "positive", "label = 1"));

  /** Vectors are kept between runs, since embedding takes longer than all else. */
  Labelled load(boolean withEmbeddings) throws IOException, SQLException {
    Path config = Files.createTempFile("winnow", ".yaml");
    config.toFile().deleteOnExit();
    Files.writeString(
        config,
        withEmbeddings
            ? "embeddings: {kind: local, always: true}\nstore: jdbc:h2:./it-tests/target/vectors"
            : "");
    return new Labelled(table, Engine.H2, condition, "config=" + config);
  }

  static List<TextQuestion> among(List<String> tables) {
    return ALL.stream()
        .filter(question -> tables.isEmpty() || tables.contains(question.table))
        .toList();
  }

  @Override
  public String toString() {
    return table + ": " + name;
  }
}
