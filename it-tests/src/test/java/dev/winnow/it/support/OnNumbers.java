package dev.winnow.it.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/**
 * A base for tests on H2 with the table {@code t} and a function {@code f} that follows its groups.
 */
public abstract class OnNumbers {
  protected static final int ROWS = 4000;
  protected static final String HINT = "/*+ APPROX(precision=0.8, recall=0.8, rho=0.9) */";
  protected static final String HINTED = "SELECT " + HINT + " id FROM t WHERE f(id)";

  @AutoClose protected final TestDatabase database = new TestDatabase(Engine.H2);
  @AutoClose protected final CountedFunction f = CountedFunction.of("f", CountedFunction::byGroup);
  protected final Connection connection = database.connection();

  @BeforeEach
  void fill() throws SQLException {
    database.withNumbers(ROWS);
  }

  protected static List<String> matchesUpTo(int last) {
    return IntStream.rangeClosed(1, last)
        .filter(CountedFunction::byGroup)
        .mapToObj(Integer::toString)
        .toList();
  }
}
