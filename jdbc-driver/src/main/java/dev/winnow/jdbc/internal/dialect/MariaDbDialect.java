package dev.winnow.jdbc.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** MariaDB and MySQL. */
final class MariaDbDialect extends Dialect {
  private static final int MOST_DIGITS = 65;

  private static final Syntax SYNTAX =
      Syntax.of(
          Syntax.Trait.BACKTICK_NAMES,
          Syntax.Trait.MYSQL_COMMENTS,
          Syntax.Trait.COMMENTS_END_AT_LINE_FEED,
          Syntax.Trait.MYSQL_LOGIC,
          Syntax.Trait.TEXT_COMPARES_WITH_NUMBERS);

  /**
   * Runs of characters that a literal holds alike in every mode, or else of those that it may not.
   */
  private static final Pattern RUN = Pattern.compile("([^\\\\\\p{Cntrl}]+)|[\\\\\\p{Cntrl}]+");

  private final boolean isConnectorJ;
  private final Hash hash;

  MariaDbDialect(boolean isConnectorJ) {
    this(isConnectorJ, Hash.MD5);
  }

  private MariaDbDialect(boolean isConnectorJ, Hash hash) {
    super(SYNTAX, traits(isConnectorJ));
    this.isConnectorJ = isConnectorJ;
    this.hash = hash;
  }

  private static Trait[] traits(boolean isConnectorJ) {
    return Stream.concat(
            Stream.of(
                Trait.GROUPS_IN_BACKEND,
                Trait.WINDOW_FUNCTIONS,
                Trait.GROUP_INDEXES,
                Trait.EXPLAIN_CHECKS_MORE,
                Trait.SELECT_WITHOUT_FROM),
            isConnectorJ
                ? Stream.of(Trait.STREAMS_ROW_BY_ROW, Trait.DESCRIBES_BY_RUNNING)
                : Stream.empty())
        .toArray(Trait[]::new);
  }

  @Override
  public Dialect inSession(Lookup lookup) {
    return new MariaDbDialect(
        isConnectorJ, Hash.available(lookup, "SELECT MD5('a')", "SELECT SHA2('a', 256)"));
  }

  /** A LIMIT of the query's own takes the place of {@code sql_select_limit}. */
  @Override
  public Sql uncut(Sql query) {
    return Sql.fill("{} LIMIT 18446744073709551615", query);
  }

  @Override
  public TableCatalog catalog(Connection connection, Lookup lookup) {
    return new MariaDbCatalog(this, connection, lookup);
  }

  @Override
  public Syntax syntax(Connection connection, String sql) throws SQLException {
    boolean dependsOnMode = sql.contains("\\") || sql.contains("\"") || sql.contains("||");
    String mode = dependsOnMode ? mode(connection) : "";
    return super.syntax(connection, sql)
        .with(Syntax.Trait.BACKSLASH_ESCAPES, !mode.contains("NO_BACKSLASH_ESCAPES"))
        .with(Syntax.Trait.DOUBLE_QUOTED_STRINGS, !mode.contains("ANSI_QUOTES"))
        .with(Syntax.Trait.PIPES_ARE_OR, !mode.contains("PIPES_AS_CONCAT"));
  }

  @Override
  public Syntax fullSyntax(Connection connection, Syntax lexed) throws SQLException {
    String mode = mode(connection);
    return lexed
        .with(Syntax.Trait.EMPTY_STRING_IS_NULL, mode.contains("EMPTY_STRING_IS_NULL"))
        .with(Syntax.Trait.TIGHT_NOT, mode.contains("HIGH_NOT_PRECEDENCE"));
  }

  private static String mode(Connection connection) throws SQLException {
    return setting(connection, "SELECT @@sql_mode LIMIT 1");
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

  /**
   * Drivers pass a moment through the JVM's zone, and text passes {@code character_set_results}.
   */
  @Override
  public Sql fetched(Expression value) {
    boolean isText =
        value.kind() == ValueKind.TEXT
            || value.kind() == ValueKind.OTHER
            || value.kind() == ValueKind.TIME
            || value.kind().isMoment();
    return isText
        ? Sql.fill("CAST(CONVERT({} USING utf8mb4) AS BINARY)", value.sql())
        : value.sql();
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
      String text = text(rows, column);
      return text == null ? null : IsoText.parse(text, kind);
    }
    return kind == ValueKind.TEXT || kind == ValueKind.OTHER
        ? text(rows, column)
        : super.read(rows, column, kind);
  }

  private static @Nullable String text(ResultSet rows, int column) throws SQLException {
    int type = rows.getMetaData().getColumnType(column);
    if (ValueKind.ofJdbcType(type) != ValueKind.BINARY) {
      return rows.getString(column);
    }
    byte[] bytes = rows.getBytes(column);
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  /**
   * Text is written out and not bound, since a driver that binds on the client escapes by the
   * {@code sql_mode} that it saw when it connected. ASCII takes on the collation of its neighbours.
   */
  @Override
  public Sql answer(@Nullable Object value, ReturnType type) {
    if (!(value instanceof String text)) {
      return super.answer(value, type);
    }
    List<String> pieces =
        RUN.matcher(text)
            .results()
            .map(
                run ->
                    run.group(1) != null
                        ? "'" + run.group().replace("'", "''") + "'"
                        : "_ascii X'" + HexFormat.of().formatHex(run.group().getBytes(UTF_8)) + "'")
            .toList();
    return Sql.of(pieces.isEmpty() ? "SPACE(0)" : "CONCAT(" + String.join(", ", pieces) + ")");
  }

  /** Each value is hashed first, so that neither mixed collations nor long texts can fail. */
  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    String function = hash == Hash.MD5 ? "MD5(%s)" : "SHA2(%s, 256)";
    return hash == Hash.NONE
        ? Optional.empty()
        : numericKey(
            "CAST(CONV(SUBSTR("
                + function.formatted("CONCAT_WS(',', {}, {})")
                + ", 1, 16), 16, -10) AS SIGNED)",
            salt,
            list(values, kind -> "COALESCE(" + function.formatted("{}") + ", SPACE(0))"));
  }

  /** The subquery keeps MariaDB from pushing the test below the LIMIT of a UNION ALL. */
  @Override
  Sql amongIntegers(Sql key, Keys keys) {
    return super.amongIntegers(Sql.fill("{} + (SELECT 0 UNION SELECT 0)", key), keys);
  }

  /** Passing this limit would close the connection. */
  @Override
  public long longestStatement(Connection connection) throws SQLException {
    return Long.parseLong(setting(connection, "SELECT @@max_allowed_packet LIMIT 1"));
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
  public String scratchDefinition(KeyType type) {
    return (type == KeyType.INTEGER ? "(k BIGINT PRIMARY KEY)" : super.scratchDefinition(type))
        + " ENGINE = MyISAM";
  }

  @Override
  public AnswerSql answers() {
    return new MariaDbAnswers(this);
  }

  @Override
  public Naming naming() {
    return Naming.AS_WRITTEN_IN_SHORT;
  }

  @Override
  public Sql unpushable(Sql key) {
    return Sql.fill("IF(RAND() >= 0, {}, NULL)", key);
  }

  @Override
  public UnaryOperator<Sql> castingTo(ResultSetMetaData columns, int column) throws SQLException {
    ValueKind kind = kindOf(columns, column);
    if (kind == ValueKind.DECIMAL) {
      String type =
          "DECIMAL(%d, %d)"
              .formatted(
                  Math.min(MOST_DIGITS, columns.getPrecision(column)), columns.getScale(column));
      return digits -> Sql.fill("CAST({} AS {})", digits, type);
    }
    return digits ->
        cast(
            digits,
            kind == ValueKind.DOUBLE || kind == ValueKind.REAL
                ? ReturnType.DOUBLE
                : ReturnType.INTEGER);
  }

  @Override
  public Sql random() {
    return Sql.of("RAND()");
  }

  /** MySQL would push a condition on the column into the subquery. */
  @Override
  public Sql computedOnce(Sql select) {
    return Sql.fill("{} LIMIT {}", select, Long.MAX_VALUE);
  }
}
