package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Trino. */
final class TrinoDialect extends Dialect {
  private static final String KEY_ROWS =
      "SELECT CAST(k AS bigint) FROM UNNEST(split('{}', ',')) AS winnow_keys (k)";
  private static final int KEYS_PER_INSERT = 40_000;

  private static final String MD5 = "from_big_endian_64(substr(md5(to_utf8(%s)), 1, 8))";
  private static final String JOINED = "concat_ws(',', '{}', {})";

  /** A function takes 127 arguments. */
  private static final int MOST_JOINED = 125;

  private static final int MOST_LISTED = 100;

  TrinoDialect() {
    super(
        Syntax.STANDARD,
        Trait.GROUPS_IN_BACKEND,
        Trait.DRAWS_IN_WHERE,
        Trait.WINDOW_FUNCTIONS,
        Trait.COMPARES_TRANSPORTED_EXACTLY,
        Trait.SELECT_WITHOUT_FROM);
  }

  @Override
  public boolean keepsOrderOfSources(Lookup lookup) {
    return false;
  }

  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    String name = typeNameOf(columns, column);
    boolean isStructured = name.equals("json") || name.startsWith("map") || name.startsWith("row");
    return isStructured || name.matches("(?s)array\\((map|row|json).*")
        ? ValueKind.ARRAY_OF_OTHER
        : super.kindOf(columns, column);
  }

  /**
   * Maps and rows cast to JSON but not to text. Moments go as text, which the driver would round. A
   * real prints with too few digits.
   */
  @Override
  public Expression transport(Expression value) {
    return switch (value.kind()) {
      case REAL -> wrap("CAST({} AS double)", value, ValueKind.DOUBLE);
      case ARRAY_OF_OTHER -> wrap("json_format(CAST({} AS json))", value, ValueKind.OTHER);
      case TEXT, OTHER, TIME, TIME_WITH_ZONE -> wrap("CAST({} AS varchar)", value, value.kind());
      case DATE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> wrap("to_iso8601({})", value, value.kind());
      default -> value;
    };
  }

  @Override
  public Expression vector(Expression value) {
    return value.kind() == ValueKind.TEXT
        ? value
        : wrap("json_format(CAST({} AS json))", value, ValueKind.TEXT);
  }

  @Override
  public @Nullable Object read(ResultSet rows, int column, ValueKind kind) throws SQLException {
    if (kind.isMoment() || kind == ValueKind.TIME || kind == ValueKind.TIME_WITH_ZONE) {
      String text = rows.getString(column);
      return text == null ? null : IsoText.parse(text, kind);
    }
    return super.read(rows, column, kind);
  }

  /** JSON takes three times as long as a joined text, but stored decisions were made with it. */
  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    return salt == 0 || values.size() > MOST_JOINED
        ? numericKey(
            MD5.formatted("json_format(CAST(ARRAY['{}', {}] AS json))"),
            salt,
            list(values, TrinoDialect::asText))
        : numericKey(MD5.formatted(JOINED), salt, list(values, TrinoDialect::asField));
  }

  @Override
  public Optional<Expression> checksum(List<Expression> values) {
    return numericKey(
        "from_big_endian_64(xxhash64(to_utf8(" + JOINED + ")))",
        0,
        list(values, TrinoDialect::asField));
  }

  private static String asText(ValueKind kind) {
    return switch (kind) {
      case BINARY -> "to_hex({})";
      case ARRAY -> "json_format(CAST({} AS json))";
      default -> "CAST({} AS varchar)";
    };
  }

  /** Holds no comma, and differs from that of every other value, and of NULL. */
  private static String asField(ValueKind kind) {
    return "COALESCE(%s, '~')"
        .formatted(
            kind.isNumeric()
                ? asText(kind)
                : "replace(replace(" + asText(kind) + ", '~', '~~'), ',', '~;')");
  }

  /** A short list is tested as the rows are read, and spares a join. */
  @Override
  Sql amongIntegers(Sql key, Keys keys) {
    return Sql.fill(
        "{} IN (" + (keys.size() <= MOST_LISTED ? "{}" : KEY_ROWS) + ")",
        key,
        keys.commaSeparated());
  }

  /** Trino cannot take the correlation out of a subquery that has another in its condition. */
  @Override
  public Sql correlatedMembership(Sql key, Keys keys) {
    return inShortLists(key, keys);
  }

  /** A long CASE would pass the JVM's limit on the size of a method. */
  @Override
  public Sql position(Sql key, Keys keys) {
    return Sql.fill(
        "NULLIF(array_position(split('{}', ','), CAST({} AS varchar)), 0)",
        keys.commaSeparated(),
        key);
  }

  /** The server's default for {@code query.max-length}. */
  @Override
  public long longestStatement(Connection connection) {
    return 1_000_000;
  }

  @Override
  public String scratchDefinition(KeyType type) {
    return "(k bigint)";
  }

  @Override
  public void fillScratch(Connection connection, String table, Keys keys) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (int from = 0; from < keys.size(); from += KEYS_PER_INSERT) {
        String some = keys.slice(from, from + KEYS_PER_INSERT).commaSeparated();
        statement.executeUpdate(Sql.fill("INSERT INTO {} " + KEY_ROWS, table, some).toString());
      }
    }
  }

  @Override
  public AnswerSql answers() {
    return new TrinoAnswers(this);
  }

  @Override
  public Sql page(long offset, long count) {
    return Sql.fill("OFFSET {} LIMIT {}", offset, count);
  }
}
