package dev.winnow.it.estimate;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/** A base for tests on the table of sales in H2. */
abstract class OnSales {
  static final int ROWS = 5000;
  static final String ERROR = "/*+ APPROX(error=0.2) */";

  @AutoClose final Sales sales = new Sales();
  @AutoClose TestDatabase database;
  Connection connection;

  @BeforeEach
  void fill() throws SQLException {
    database = Sales.tables(Engine.H2, ROWS);
    connection = database.connection();
  }
}
