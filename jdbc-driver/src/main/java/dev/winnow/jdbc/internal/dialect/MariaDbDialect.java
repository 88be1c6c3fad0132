package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** MariaDB and MySQL. */
final class MariaDbDialect extends Dialect {
  MariaDbDialect() {
    super(
        Syntax.of(
            Syntax.Trait.BACKTICK_NAMES, Syntax.Trait.MYSQL_COMMENTS, Syntax.Trait.MYSQL_LOGIC),
        Trait.GROUPS_IN_BACKEND,
        Trait.WINDOW_FUNCTIONS,
        Trait.GROUP_INDEXES,
        Trait.SELECT_WITHOUT_FROM);
  }

  @Override
  public Syntax syntax(Connection connection, String sql) throws SQLException {
    boolean dependsOnMode = sql.contains("\\") || sql.contains("\"") || sql.contains("||");
    String mode = dependsOnMode ? setting(connection, "SELECT @@sql_mode") : "";
    return super.syntax(connection, sql)
        .with(Syntax.Trait.BACKSLASH_ESCAPES, !mode.contains("NO_BACKSLASH_ESCAPES"))
        .with(Syntax.Trait.DOUBLE_QUOTED_STRINGS, !mode.contains("ANSI_QUOTES"))
        .with(Syntax.Trait.PIPES_ARE_OR, !mode.contains("PIPES_AS_CONCAT"));
  }

  @Override
  public String quote(String name) {
    return '`' + name.replace("`", "``") + '`';
  }

  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    return switch (typeNameOf(columns, column)) {
      case "bigint unsigned" -> ValueKind.WIDE_INTEGER;
      case "bit" -> columns.getPrecision(column) > 1 ? ValueKind.WIDE_INTEGER : ValueKind.BOOLEAN;
      case "year" -> ValueKind.INTEGER;
      default -> super.kindOf(columns, column);
    };
  }

  /** A FLOAT prints with six digits, which would merge values that differ. */
  @Override
  public Expression transport(Expression value) {
    return switch (value.kind()) {
      case REAL -> wrap("(({}) + 0e0)", value, ValueKind.DOUBLE);
      case WIDE_INTEGER, BOOLEAN -> wrap("(({}) + 0)", value, value.kind());
      case OTHER -> wrap("CAST({} AS CHAR)", value, value.kind());
      default -> value;
    };
  }

  /** A BOOLEAN can hold 2, a TIME can pass 24 hours, and a date can be 0000-00-00. */
  @Override
  public @Nullable Object read(ResultSet rows, int column, ValueKind kind) throws SQLException {
    if (kind == ValueKind.BOOLEAN) {
      long number = rows.getLong(column);
      return rows.wasNull()
          ? null
          : number == 0 || number == 1 ? (Object) (number == 1) : (Object) number;
    }
    if (kind == ValueKind.TIME || kind.isMoment()) {
      String text = rows.getString(column);
      return text == null ? null : IsoText.parse(text, kind);
    }
    return super.read(rows, column, kind);
  }

  /** Each value is hashed first, so that neither mixed collations nor long texts can fail. */
  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    return numericKey(
        "CAST(CONV(SUBSTR(MD5(CONCAT_WS(',', {}, {})), 1, 16), 16, -10) AS SIGNED)",
        salt,
        list(values, kind -> "COALESCE(MD5({}), '')"));
  }

  /** Passing this limit would close the connection. */
  @Override
  public long longestStatement(Connection connection) throws SQLException {
    return Long.parseLong(setting(connection, "SELECT @@max_allowed_packet"));
  }

  @Override
  public Sql cast(Sql value, ReturnType type) {
    return switch (type) {
      case BOOLEAN, INTEGER -> Sql.fill("CAST({} AS SIGNED)", value);
      case DOUBLE -> Sql.fill("(({}) + 0e0)", value);
      case TEXT -> value; // uncast, it takes the collation of what it is compared with
    };
  }

  /** Not transactional, so that a snapshot that is already open sees the keys. */
  @Override
  public String scratchDefinition(boolean numbers) {
    return "(k BIGINT PRIMARY KEY) ENGINE = MyISAM";
  }
}
