package dev.winnow.jdbc.internal.dialect;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.internal.WinnowException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgreSqlDialect extends Dialect {
  private static final Set<String> PLAIN_ARRAYS =
      Set.of(
          "_int2 _int4 _int8 _numeric _float4 _float8 _bool _text _varchar _bytea _date _timestamp"
              .split(" "));

  private static final Set<String> HOLD_FLOATS =
      Set.of("_float4 _float8 point line lseg box path polygon circle record".split(" "));

  private final Hash hash;
  private final boolean hasQuickHash;

  /** Whether floats print with too few digits, as they do unless extra_float_digits is above 0. */
  private final boolean roundsFloats;

  PostgreSqlDialect() {
    this(Hash.MD5, true, false);
  }

  private PostgreSqlDialect(Hash hash, boolean hasQuickHash, boolean roundsFloats) {
    super(
        Syntax.POSTGRESQL,
        Trait.GROUPS_IN_BACKEND,
        Trait.WINDOW_FUNCTIONS,
        Trait.COMPARES_TRANSPORTED_EXACTLY,
        Trait.GROUP_INDEXES,
        Trait.SELECT_WITHOUT_FROM,
        Trait.ERRORS_ABORT_TRANSACTION,
        Trait.EXPLAIN_CHECKS_MORE,
        Trait.ALIASES_STAND_ALONE,
        Trait.DRAWS_IN_WHERE,
        Trait.STREAMS_BY_CURSOR);
    this.hash = hash;
    this.hasQuickHash = hasQuickHash;
    this.roundsFloats = roundsFloats;
  }

  /** The usual session passes the first trial, and needs no other query. */
  @Override
  public Dialect inSession(Lookup lookup) {
    if (lookup
        .value(
            "SELECT md5('a'), hashtextextended('a', 0) WHERE"
                + " current_setting('extra_float_digits')::int > 0")
        .isPresent()) {
      return this;
    }
    return new PostgreSqlDialect(
        Hash.available(lookup, "SELECT md5('a')", "SELECT sha256('a')"),
        lookup.value("SELECT hashtextextended('a', 0)").isPresent(),
        lookup.value("SELECT 1 WHERE current_setting('extra_float_digits')::int < 1").isPresent());
  }

  @Override
  public TableCatalog catalog(Connection connection, Lookup lookup) {
    return new PostgreSqlCatalog(this, connection, lookup);
  }

  @Override
  public Syntax syntax(Connection connection, String sql) throws SQLException {
    boolean escapes =
        sql.contains("\\") && setting(connection, "SHOW standard_conforming_strings").equals("off");
    return super.syntax(connection, sql).with(Syntax.Trait.BACKSLASH_ESCAPES, escapes);
  }

  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    String name = typeNameOf(columns, column);
    ValueKind kind = super.kindOf(columns, column);
    if (roundsFloats
        && (HOLD_FLOATS.contains(name) || columns.getColumnType(column) == Types.STRUCT)) {
      return ValueKind.ROUNDED;
    }
    return switch (name) {
      case "timestamptz" -> ValueKind.TIMESTAMP_WITH_ZONE;
      case "timetz" -> ValueKind.TIME_WITH_ZONE;
      case "bit", "money", "oid" -> ValueKind.OTHER;
      case "json", "jsonb", "citext" -> ValueKind.TEXT;
      default ->
          kind == ValueKind.ARRAY && !PLAIN_ARRAYS.contains(name) ? ValueKind.ARRAY_OF_OTHER : kind;
    };
  }

  /** Types such as json have no equality, so they cannot be grouped until they are text. */
  @Override
  public Expression transport(Expression value) {
    return switch (value.kind()) {
      case TEXT, OTHER -> wrap("CAST({} AS text) COLLATE \"C\"", value, value.kind());
      case ARRAY_OF_OTHER -> wrap("CAST({} AS text[])", value, ValueKind.ARRAY);
      case REAL, DOUBLE ->
          roundsFloats
              ? wrap("float8send(CAST({} AS float8))", value, ValueKind.DOUBLE_BITS)
              : value;
      case ROUNDED ->
          throw new WinnowException(
              UNSUPPORTED,
              "This session rounds the floats inside an argument when it prints them. Run SET"
                  + " extra_float_digits = 1 first, or pass the numbers one by one.");
      default -> value;
    };
  }

  /** A ranking can do with rounded floats. */
  @Override
  public Expression feature(Expression value) {
    return value.kind() == ValueKind.REAL || value.kind() == ValueKind.DOUBLE
        ? value
        : super.feature(value);
  }

  /** An untyped string takes the type of the column that it is compared with, such as an enum. */
  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    if (value instanceof String) {
      statement.setObject(index, value, Types.OTHER);
    } else {
      super.bind(statement, index, value);
    }
  }

  /** As untyped text, since a bigint would not find a function that takes an integer. */
  @Override
  public void bindArgument(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    statement.setObject(index, value == null ? null : inputText(value), Types.OTHER);
  }

  private static String inputText(Object value) {
    if (value instanceof List<?> elements) {
      return elements.stream()
          .map(PostgreSqlDialect::elementText)
          .collect(Collectors.joining(",", "{", "}"));
    }
    return value instanceof byte[] bytes
        ? "\\x" + HexFormat.of().formatHex(bytes)
        : value.toString();
  }

  private static String elementText(@Nullable Object element) {
    if (element == null || element instanceof List) {
      return element == null ? "NULL" : inputText(element);
    }
    return '"' + inputText(element).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    String digits =
        hash == Hash.MD5
            ? "md5(ROW({}, {})::text)"
            : "encode(sha256(convert_to(ROW({}, {})::text, 'UTF8')), 'hex')";
    return hash == Hash.NONE
        ? Optional.empty()
        : numericKey(
            "('x' || substr(" + digits + ", 1, 16))::bit(64)::bigint",
            salt,
            list(values, kind -> "({})"));
  }

  @Override
  public Optional<Expression> checksum(List<Expression> values) {
    return hasQuickHash
        ? numericKey(
            "hashtextextended(ROW({}, {})::text COLLATE \"C\", 0)", 0, list(values, kind -> "({})"))
        : super.checksum(values);
  }

  /**
   * A literal, since the server hashes it; a bound array is searched from end to end for each row.
   */
  @Override
  Sql amongIntegers(Sql key, Keys keys) {
    return Sql.fill("{} = ANY ('{}'::bigint[])", key, "{" + keys.commaSeparated() + "}");
  }

  @Override
  String typeName(ReturnType type) {
    return type == ReturnType.TEXT ? "text" : super.typeName(type);
  }

  @Override
  public AnswerSql answers() {
    return new PostgreSqlAnswers(this);
  }

  @Override
  public Naming naming() {
    return Naming.BY_FUNCTION;
  }

  /** No condition with a subplan is pushed down. */
  @Override
  public Sql unpushable(Sql key) {
    return Sql.fill("CASE WHEN 1 IN (SELECT 1) THEN {} END", key);
  }
}
