package dev.winnow.jdbc.internal.dialect;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Chooses a backend's dialect. */
public final class Dialects {
  private static final List<String> ENGINES =
      List.of("postgresql", "h2", "mariadb", "mysql", "duckdb", "sqlite", "trino");

  private Dialects() {}

  /** The values of {@code winnow.dialect}. */
  public static List<String> names() {
    return Stream.concat(ENGINES.stream(), Stream.of(Product.values()).map(Product::settingName))
        .toList();
  }

  public static Dialect named(String name, DatabaseMetaData backend) throws SQLException {
    return switch (name) {
      case "postgresql" -> new PostgreSqlDialect();
      case "h2" -> new H2Dialect();
      case "mariadb", "mysql" ->
          new MariaDbDialect(String.valueOf(backend.getDriverName()).startsWith("MySQL"));
      case "duckdb" -> new DuckDbDialect();
      case "sqlite" -> new SqliteDialect();
      case "trino" -> new TrinoDialect();
      default -> new GenericDialect(Product.valueOf(name.toUpperCase(Locale.ROOT)), backend);
    };
  }

  static String nameOf(DatabaseMetaData backend) throws SQLException {
    String product = backend.getDatabaseProductName().toLowerCase(Locale.ROOT);
    if (product.equals("postgresql") && backend.getDatabaseMajorVersion() == 8) {
      return Product.REDSHIFT
          .settingName(); // it gives the name and version that it was forked from
    }
    return ENGINES.contains(product) ? product : Product.called(product).settingName();
  }
}
