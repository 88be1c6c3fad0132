package example;

import dev.winnow.FilterReport;
import dev.winnow.Winnow;
import dev.winnow.jdbc.WinnowConnection;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

/** Registers a function, and runs a hinted query on embedded H2. */
public final class Example {
  private Example() {}

  public static void main(String[] unused) throws SQLException {
    Winnow.register("is_large", arguments -> (Long) Objects.requireNonNull(arguments.get(0)) > 7000);
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:h2:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE orders (amount INT) AS SELECT * FROM SYSTEM_RANGE(1, 10000)");
      ResultSet rows = statement.executeQuery("SELECT /*+ APPROX(precision=0.8, recall=0.8) */ COUNT(*) FROM orders WHERE is_large(amount)");
      rows.next();
      FilterReport report = connection.unwrap(WinnowConnection.class).lastReport().get(0);
      System.out.printf("%d rows, for %d calls in place of %d%n", rows.getLong(1), report.calls(), report.distinctInputs());
    }
  }
}
