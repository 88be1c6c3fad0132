package dev.winnow.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.winnow.FunctionOptions;
import dev.winnow.Winnow;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** The demo's generated table, and the service that judges its rows. */
final class DemoCustomers {
  static final int COUNT = 20_000;
  static final Duration CALL = Duration.ofMillis(10);

  private static final List<String> JOBS =
      List.of("student", "temporary", "employed", "self-employed", "retired");

  private DemoCustomers() {}

  static void create(Connection connection) throws SQLException {
    BitSet creditworthy = generate(connection);
    Winnow.register(
        "credit_ok",
        arguments -> {
          Thread.sleep(CALL.toMillis());
          return creditworthy.get(((Long) requireNonNull(arguments.get(0))).intValue());
        },
        FunctionOptions.defaults()
            .withConcurrency(32)
            .withCostPerCall(0.02)
            .withKeepAnswers(Duration.ZERO));
  }

  /**
   * Returns the service's verdicts, which follow the columns with some noise and stand in no table.
   */
  private static BitSet generate(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE customers (id INT PRIMARY KEY, age INT, income INT, job VARCHAR,"
              + " late_payments INT)");
    }
    BitSet creditworthy = new BitSet();
    Random random = new Random(1);
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO customers VALUES (?, ?, ?, ?, ?)")) {
      for (int id = 1; id <= COUNT; id++) {
        int age = random.nextInt(18, 80);
        double wealth = random.nextGaussian();
        int job = random.nextInt(JOBS.size());
        int late = (int) (1.5 * random.nextExponential());
        creditworthy.set(
            id, 2 * wealth + 0.03 * age + 0.6 * job - late + random.nextGaussian() > 2.7);
        insert.setInt(1, id);
        insert.setInt(2, age);
        insert.setInt(3, (int) (40_000 * Math.exp(wealth / 2)));
        insert.setString(4, JOBS.get(job));
        insert.setInt(5, late);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    return creditworthy;
  }
}
