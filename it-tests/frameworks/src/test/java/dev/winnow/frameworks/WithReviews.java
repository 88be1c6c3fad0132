package dev.winnow.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.Winnow;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A base for tests on the table {@code review (id, stars, body, label)}, on each engine. Its bodies
 * all differ. {@code mentions(word, body)} is a filter, and {@code topic(body)} gives a text.
 */
@ParameterizedClass
@EnumSource(Engine.class)
abstract class WithReviews {
  static final int ROWS = 4000;

  /** The rows that have one number of stars. */
  static final int SLICE = ROWS / 5;

  private static final List<String> TOPICS = List.of("delivery", "billing", "other", "other");
  private static final List<String> OPENINGS =
      List.of("Came broken:", "Charged twice:", "Thanks for", "Fine as ever:");

  @Parameter Engine engine;
  final AtomicInteger calls = new AtomicInteger();
  private final String place = "winnow_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  private Connection bare;

  static int stars(long id) {
    return (int) (id % 5) + 1;
  }

  static String topic(long id) {
    return TOPICS.get((int) (id % 4));
  }

  static boolean isBroken(long id) {
    return id % 4 == 0;
  }

  static List<Long> ids(LongPredicate condition) {
    return LongStream.rangeClosed(1, ROWS).filter(condition).boxed().toList();
  }

  static Map<Long, String> topics(List<Long> ids) {
    return ids.stream().collect(Collectors.toMap(id -> id, WithReviews::topic));
  }

  @BeforeEach
  void fill() throws SQLException {
    bare = DriverManager.getConnection(engine.url(place));
    try (Statement statement = bare.createStatement()) {
      statement.execute("CREATE SCHEMA " + place);
      statement.execute(
          "CREATE TABLE review (id BIGINT PRIMARY KEY, stars INTEGER NOT NULL, body VARCHAR(255),"
              + " label VARCHAR(255))");
    }
    try (PreparedStatement insert =
        bare.prepareStatement("INSERT INTO review VALUES (?, ?, ?, NULL)")) {
      for (int id = 1; id <= ROWS; id++) {
        insert.setLong(1, id);
        insert.setInt(2, stars(id));
        insert.setString(3, OPENINGS.get(id % 4) + " order " + id);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  @BeforeEach
  void register() {
    Winnow.register(
        "mentions",
        arguments -> {
          calls.incrementAndGet();
          return ((String) arguments.get(1)).contains((String) arguments.get(0));
        });
    Winnow.register(
        "topic",
        arguments -> {
          calls.incrementAndGet();
          return topic(Long.parseLong(((String) arguments.get(0)).replaceAll("\\D", "")));
        },
        FunctionOptions.defaults().withReturns(ReturnType.TEXT));
  }

  @AfterEach
  void drop() throws SQLException {
    Winnow.unregister("mentions");
    Winnow.unregister("topic");
    if (bare != null) {
      try (Connection closing = bare;
          Statement statement = closing.createStatement()) {
        statement.execute("DROP SCHEMA " + place + " CASCADE");
      }
    }
  }

  /** Through Winnow, with one seed, so that a test that passes does so each time. */
  String url() {
    return engine.url(place).replace("jdbc:", "jdbc:winnow:")
        + (engine == Engine.H2 ? ";" : "&")
        + "winnow.seed=1";
  }

  /** The labels that are committed, read without Winnow. */
  Map<Long, String> labels() throws SQLException {
    Map<Long, String> labels = new HashMap<>();
    try (Statement statement = bare.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT id, label FROM review WHERE label IS NOT NULL")) {
      while (rows.next()) {
        labels.put(rows.getLong(1), rows.getString(2));
      }
    }
    return labels;
  }

  /**
   * The broken reviews were found at a precision and recall of 0.8, for under half of the calls.
   */
  void assertApproximate(List<Long> found) {
    double matches = (double) found.stream().filter(WithReviews::isBroken).count();
    assertThat(found).doesNotHaveDuplicates();
    assertThat(matches / found.size()).as("precision").isGreaterThanOrEqualTo(0.8);
    assertThat(matches / ids(WithReviews::isBroken).size())
        .as("recall")
        .isGreaterThanOrEqualTo(0.8);
    assertThat(calls).hasValueBetween(1, ROWS / 2);
  }
}
