package dev.winnow.cli.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.jdbc.internal.engine.Setup;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The SQL that makes and fills a table, for one database. */
final class TableSql {
  private static final int LONGEST_H2_NAME = 256;

  private final DatabaseMetaData metadata;
  private final String product;
  private final int longestName;

  TableSql(DatabaseMetaData metadata) throws SQLException {
    this.metadata = metadata;
    product = metadata.getDatabaseProductName().toLowerCase(Locale.ROOT);
    longestName =
        product.matches("h2|duckdb|sqlite") || metadata.getMaxColumnNameLength() == 0
            ? LONGEST_H2_NAME
            : metadata.getMaxColumnNameLength();
  }

  boolean takesName(String name) {
    return (product.equals("postgresql") ? name.getBytes(UTF_8).length : name.length())
        <= longestName;
  }

  String create(String table, List<Column> columns, boolean temporary) throws SQLException {
    StringJoiner definitions = new StringJoiner(", ", " (", ")");
    for (Column column : columns) {
      definitions.add(Setup.quotedName(metadata, column.name()) + " " + typeName(column.type()));
    }
    String kind = !temporary ? "" : product.equals("h2") ? "LOCAL TEMPORARY " : "TEMPORARY ";
    return "CREATE " + kind + "TABLE " + Setup.quotedName(metadata, table) + definitions;
  }

  String insert(String table, int columns) throws SQLException {
    return "INSERT INTO %s VALUES (%s)"
        .formatted(
            Setup.quotedName(metadata, table),
            String.join(", ", Collections.nCopies(columns, "?")));
  }

  void bind(PreparedStatement insert, int position, ColumnType type, @Nullable Object value)
      throws SQLException {
    if (value == null) {
      insert.setNull(
          position,
          type.kind() == JDBCType.TIMESTAMP_WITH_TIMEZONE && !hasZones()
              ? Types.TIMESTAMP
              : type.kind().getVendorTypeNumber());
    } else if (value instanceof OffsetDateTime moment && !hasZones()) {
      insert.setObject(position, moment.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
    } else if (value instanceof LocalDate day && type.kind() == JDBCType.TIMESTAMP) {
      insert.setObject(position, day.atStartOfDay());
    } else {
      insert.setObject(position, value);
    }
  }

  String remarkOnZones() {
    return hasZones()
        ? "times keep their zone. One that the SQL writes with none is taken to be in "
            + ZoneId.systemDefault()
            + "."
        : "times with a zone are turned into UTC.";
  }

  private boolean hasZones() {
    return product.equals("h2") || product.equals("postgresql") || product.equals("duckdb");
  }

  private String typeName(ColumnType type) {
    boolean isMySql = product.matches("mariadb|mysql");
    String fraction = product.equals("h2") && type.scale() > 0 ? "(9)" : isMySql ? "(6)" : "";
    String timestamp = (isMySql ? "DATETIME" : "TIMESTAMP") + fraction;
    return switch (type.kind()) {
      case VARCHAR -> isMySql ? "LONGTEXT CHARACTER SET utf8mb4" : "VARCHAR";
      case DECIMAL -> "DECIMAL(" + type.precision() + ", " + type.scale() + ")";
      case DOUBLE -> "DOUBLE PRECISION";
      case TIME -> product.equals("h2") ? "TIME(9)" : "TIME" + fraction;
      case TIMESTAMP -> timestamp;
      case TIMESTAMP_WITH_TIMEZONE -> timestamp + (hasZones() ? " WITH TIME ZONE" : "");
      default -> type.kind().getName();
    };
  }
}
