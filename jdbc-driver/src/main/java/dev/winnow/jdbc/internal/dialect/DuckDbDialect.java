package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** DuckDB. */
final class DuckDbDialect extends Dialect {
  DuckDbDialect() {
    super(
        Syntax.of(
            Syntax.Trait.ESCAPE_STRINGS,
            Syntax.Trait.DOLLAR_QUOTES,
            Syntax.Trait.NESTED_COMMENTS,
            Syntax.Trait.NUMBERED_PARAMETERS),
        Trait.JOINS_REACH_BELOW_LIMIT,
        Trait.ALIASES_IN_WHERE,
        Trait.BINDS_NAMES_LATE,
        Trait.GROUPS_IN_BACKEND,
        Trait.WINDOW_FUNCTIONS,
        Trait.SELECT_WITHOUT_FROM);
  }

  @Override
  public TableCatalog catalog(Connection connection, Lookup lookup) {
    return new RowIdCatalog(
        this,
        connection,
        lookup,
        "temp.main",
        "SELECT sql FROM duckdb_views() WHERE lower(view_name) = lower({})");
  }

  @Override
  public boolean keepsOrderOfSources(Lookup lookup) {
    return lookup.value("SELECT 1 WHERE current_setting('preserve_insertion_order')").isPresent();
  }

  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    String name = typeNameOf(columns, column);
    if (name.matches("timestamp(_m?s)?\\[\\d*]")) {
      return ValueKind.ARRAY_OF_TIMESTAMPS;
    }
    if (name.endsWith("]")) {
      return name.matches("(?s)(struct|map|union|json|blob|interval).*")
          ? ValueKind.ARRAY_OF_OTHER
          : ValueKind.ARRAY;
    }
    return switch (name.startsWith("enum") ? "json" : name) {
      case "utinyint", "usmallint", "uinteger" -> ValueKind.INTEGER;
      case "ubigint", "hugeint", "uhugeint" -> ValueKind.WIDE_INTEGER;
      case "float" -> ValueKind.REAL;
      case "json" -> ValueKind.TEXT;
      case "bit" -> ValueKind.OTHER;
      default -> super.kindOf(columns, column);
    };
  }

  @Override
  public Expression transport(Expression value) {
    return switch (value.kind()) {
      case TEXT, OTHER -> wrap("CAST({} AS VARCHAR)", value, value.kind());
      case ARRAY_OF_OTHER -> wrap("CAST({} AS VARCHAR[])", value, ValueKind.ARRAY);
      default -> value;
    };
  }

  @Override
  public Sql fetched(Expression value) {
    return value.kind() == ValueKind.ARRAY_OF_TIMESTAMPS
        ? Sql.fill("CAST({} AS VARCHAR[])", value.sql())
        : value.sql();
  }

  /** The driver shows an instant in the session's zone, which must not make it another argument. */
  @Override
  public @Nullable Object read(ResultSet rows, int column, ValueKind kind) throws SQLException {
    Object value = super.read(rows, column, kind);
    return value instanceof OffsetDateTime moment
        ? moment.withOffsetSameInstant(ZoneOffset.UTC)
        : value;
  }

  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    return numericKey(
        "CAST('0x' || substr(md5(CAST(json_array({}, {}) AS VARCHAR)), 1, 15) AS BIGINT)",
        salt,
        list(
            values,
            kind ->
                kind == ValueKind.ARRAY || kind == ValueKind.ARRAY_OF_TIMESTAMPS
                    ? "({})"
                    : "CAST({} AS VARCHAR)"));
  }

  /**
   * One string parses far faster than a list of literals. With a bare column in place of the xor,
   * DuckDB 1.5 would push the keys' range below a LIMIT, and so take other rows.
   */
  @Override
  Sql amongIntegers(Sql key, Keys keys) {
    return Sql.fill(
        "xor({}, 0) IN (SELECT CAST(unnest(string_split('{}', ',')) AS BIGINT))",
        key,
        keys.commaSeparated());
  }

  @Override
  public Sql position(Sql key, Keys keys) {
    return Sql.fill("list_position(CAST('[{}]' AS BIGINT[]), {})", keys.commaSeparated(), key);
  }

  @Override
  public AnswerSql answers() {
    return new DuckDbAnswers(this);
  }

  @Override
  public Naming naming() {
    return Naming.AS_PARSED;
  }

  @Override
  public Sql unpushable(Sql key) {
    return Sql.fill("CASE WHEN random() >= 0 THEN {} END", key);
  }
}
