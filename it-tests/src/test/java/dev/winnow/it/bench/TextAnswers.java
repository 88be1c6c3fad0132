package dev.winnow.it.bench;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.BitSet;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;

/** A column of texts that all differ, from a free function, on its way through PostgreSQL. */
final class TextAnswers {
  private static final int FEW = 10_000;
  private static final int MANY = 100_000;
  private static final int RUNS = 5;

  private TextAnswers() {}

  static void run() throws Exception {
    LongAdder calls = new LongAdder();
    Winnow.register(
        "f",
        arguments -> {
          calls.increment();
          return answer((String) arguments.get(0));
        },
        FunctionOptions.defaults().withReturns(ReturnType.TEXT));
    // The larger comes first: a JVM that is still cold for the smaller would flatter the ratio.
    double many = seconds(MANY, calls);
    double few = seconds(FEW, calls);
    Benchmarks.head("Distinct answers", "Seconds", "Over the first");
    Benchmarks.print((double) FEW, few, "1.0");
    Benchmarks.print((double) MANY, many, String.format(Locale.ROOT, "%.1f", many / few));
  }

  private static String answer(String argument) {
    return "The customer's view of " + argument;
  }

  private static double seconds(int size, LongAdder calls) throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL)) {
      database.with(
          "CREATE TABLE t AS SELECT id, 'order ' || id AS x FROM generate_series(1, "
              + size
              + ") id",
          "ANALYZE t");
      return Timings.seconds(
          RUNS,
          () -> {
            Winnow.forget("f");
            int rows = checkedRows(database.connection());
            long made = calls.sumThenReset();
            if (rows != size || made != size) {
              throw new IllegalStateException(
                  "Of " + size + " rows, " + rows + " came back, for " + made + " calls.");
            }
            return rows;
          });
    }
  }

  private static int checkedRows(Connection connection) throws SQLException {
    BitSet seen = new BitSet();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT /*+ EXACT */ id, f(x) FROM t")) {
      while (rows.next()) {
        int id = rows.getInt(1);
        if (seen.get(id) || !answer("order " + id).equals(rows.getString(2))) {
          throw new IllegalStateException("Row " + id + " came twice, or with a wrong answer.");
        }
        seen.set(id);
      }
    }
    return seen.cardinality();
  }
}
