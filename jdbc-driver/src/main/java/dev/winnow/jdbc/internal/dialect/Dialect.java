package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The SQL that Winnow writes for one kind of database. The defaults are standard SQL. */
public abstract class Dialect {
  /** Abilities and quirks that code outside this package has to allow for. */
  public enum Trait {
    /** The scan is cheaper if the backend does the grouping. An embedded one shares our heap. */
    GROUPS_IN_BACKEND,
    WINDOW_FUNCTIONS,
    /** Has indexes that serve {@code column = ?}, and numeric fingerprints. */
    GROUP_INDEXES,
    SELECT_WITHOUT_FROM,
    /** An error spoils the open transaction, unless a savepoint was set. */
    ERRORS_ABORT_TRANSACTION,
    /** Under auto-commit the driver reads a whole result into memory, unless it is a cursor. */
    STREAMS_BY_CURSOR,
    /** The driver reads a whole result into memory, unless the fetch size is {@code MIN_VALUE}. */
    STREAMS_ROW_BY_ROW,
    /** The driver describes a statement by running it with empty parameters. */
    DESCRIBES_BY_RUNNING,
    /** Preparing a statement with a parameter of no known type checks none of its names. */
    BINDS_NAMES_LATE,
    /** {@code EXPLAIN} finds what preparing does not, such as a missing privilege. */
    EXPLAIN_CHECKS_MORE,
    /** A subquery runs alike whatever stands round it, so that its open order repeats. */
    PLANS_SUBQUERIES_ALONE,
    /** A join may push its filter below a subquery's LIMIT, in some plans and not in others. */
    JOINS_REACH_BELOW_LIMIT,
    /** An alias in ORDER BY counts only if it is the whole sort key, and never in HAVING. */
    ALIASES_STAND_ALONE,
    /** In GROUP BY, an alias hides a column of the same name. */
    GROUPS_BY_ALIAS_FIRST,
    /** {@code random()} in WHERE is computed once for each row that the block would give. */
    DRAWS_IN_WHERE,
    /** WHERE may use an alias of the select list. */
    ALIASES_IN_WHERE,
    /** Beside MIN or MAX, a column that is no group key comes from the row that has that value. */
    BARE_COLUMNS_FOLLOW_EXTREME,
    /** A subquery in SET sees the rows that its UPDATE has changed so far. */
    SET_SEES_CHANGED_ROWS,
    /** An aggregate in WHERE is rejected only once a row reaches it. */
    CHECKS_AGGREGATES_LATE,
    /** Two texts in their transported form are equal only if they are the same. */
    COMPARES_TRANSPORTED_EXACTLY,
    /** Only trying a statement shows whether it is too long. */
    UNKNOWN_LIMITS
  }

  private static final int LONGEST_FEATURE_TEXT = 2000;

  /** Oracle's limit, and the lowest in common use. */
  private static final int LONGEST_IN_LIST = 1000;

  private final Syntax syntax;
  private final Set<Trait> traits;

  Dialect(Syntax syntax, Trait... traits) {
    this.syntax = syntax;
    this.traits = Set.of(traits);
  }

  public static Dialect of(DatabaseMetaData backend) throws SQLException {
    return Dialects.named(Dialects.nameOf(backend), backend);
  }

  public final boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** How to lex this text. The session is asked only if its settings could matter to it. */
  public Syntax syntax(Connection connection, String sql) throws SQLException {
    return syntax;
  }

  /** The same, with the settings that change only what a statement of Winnow's means. */
  public Syntax fullSyntax(Connection connection, Syntax lexed) throws SQLException {
    return lexed;
  }

  /** The dialect for one statement, fitted to what the session's settings are just now. */
  public Dialect inSession(Lookup lookup) {
    return this;
  }

  /** Whether a query in fact gets the rows of a sorted subquery in their order. */
  public boolean keepsOrderOfSources(Lookup lookup) {
    return true;
  }

  /**
   * The same key, in a form that keeps a condition on it from being pushed below a GROUP BY or the
   * like. There it would meet values that the backend holds equal to a scanned one, as 'A' is to
   * 'a', and that have no answer.
   */
  public Sql unpushable(Sql key) {
    return key;
  }

  /** Whether a number in GROUP BY stands for a column. */
  public boolean groupsByNumber(Lookup lookup) {
    return true;
  }

  /** One of Winnow's own queries, in a form whose result no setting of the session cuts short. */
  public Sql uncut(Sql query) {
    return query;
  }

  public TableCatalog catalog(Connection connection, Lookup lookup) {
    return new TableCatalog(this, connection, lookup);
  }

  public String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    return ValueKind.ofJdbcType(columns.getColumnType(column));
  }

  /** A value in a form that can be grouped, and that reaches Java with nothing lost. */
  public Expression transport(Expression value) {
    return value;
  }

  /**
   * A transported value as the last step of a query, for what the driver or the session garbles.
   */
  public Sql fetched(Expression value) {
    return value.sql();
  }

  /** A value in a form that {@code MIN} takes, and short enough to learn from. */
  public Expression feature(Expression value) {
    return switch (value.kind()) {
      case BOOLEAN -> new Expression(truthValue(value.sql()), ValueKind.INTEGER);
      case DECIMAL, WIDE_INTEGER -> new Expression(value.sql(), ValueKind.DOUBLE);
      case TEXT ->
          new Expression(
              Sql.fill("SUBSTR({}, 1, {})", transport(value).sql(), LONGEST_FEATURE_TEXT),
              ValueKind.TEXT);
      default -> transport(value);
    };
  }

  /** An array, a vector or a text as a text with all its numbers. */
  public Expression vector(Expression value) {
    return new Expression(
        value.kind() == ValueKind.TEXT
            ? transport(value).sql()
            : cast(value.sql(), ReturnType.TEXT),
        ValueKind.TEXT);
  }

  public @Nullable Object read(ResultSet rows, int column, ValueKind kind) throws SQLException {
    return JavaValues.read(rows, column, kind);
  }

  /** Binds a value of Winnow's own. */
  public void bind(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    statement.setObject(index, value);
  }

  /** Binds an argument of one of the backend's own functions. */
  public void bindArgument(PreparedStatement statement, int index, @Nullable Object value)
      throws SQLException {
    statement.setObject(index, value instanceof List<?> elements ? elements.toArray() : value);
  }

  /**
   * A key that is equal for two rows exactly if their transported values are, but for collisions.
   * Empty if the backend cannot compute one.
   *
   * @param salt changes the hash, so that a collision does not recur
   */
  public abstract Optional<Expression> fingerprint(List<Expression> values, int salt);

  /** A fingerprint that only has to show a change, and is computed for every row of a table. */
  public Optional<Expression> checksum(List<Expression> values) {
    return fingerprint(values, 0);
  }

  /** Whether the key is one of these, of which there is at least one. */
  public Sql membership(Sql key, Keys keys) {
    return keys.type() == KeyType.INTEGER ? amongIntegers(key, keys) : inShortLists(key, keys);
  }

  /** The same, inside a correlated subquery. */
  public Sql correlatedMembership(Sql key, Keys keys) {
    return membership(key, keys);
  }

  Sql amongIntegers(Sql key, Keys keys) {
    return Sql.fill("{} IN ({})", key, keys.commaSeparated());
  }

  static Sql inShortLists(Sql key, Keys keys) {
    List<Sql> lists = new ArrayList<>();
    for (int from = 0; from < keys.size(); from += LONGEST_IN_LIST) {
      Keys some = keys.slice(from, from + LONGEST_IN_LIST);
      List<Sql> items = IntStream.range(0, some.size()).mapToObj(some::sql).toList();
      lists.add(Sql.fill("{} IN ({})", key, Sql.join(",", items)));
    }
    return Sql.fill("({})", Sql.join(" OR ", lists));
  }

  /** A number that grows with the key's place among these; NULL for any other key. */
  public Sql position(Sql key, Keys keys) {
    return choose(
        key,
        keys,
        IntStream.rangeClosed(1, keys.size())
            .mapToObj(place -> Sql.of(Integer.toString(place)))
            .toList());
  }

  /** The value at the key's place among these; NULL for any other key. */
  final Sql choose(Sql key, Keys keys, List<Sql> values) {
    List<Sql> branches =
        IntStream.range(0, keys.size())
            .mapToObj(i -> Sql.fill("WHEN {} THEN {}", keys.sql(i), values.get(i)))
            .toList();
    return Sql.fill("CASE {} {} END", key, Sql.join(" ", branches));
  }

  public AnswerSql answers() {
    return new AnswerSql(this);
  }

  /** How the backend names a column that has no alias. */
  public Naming naming() {
    return Naming.BY_PLACE;
  }

  /** What follows ORDER BY to take some rows. */
  public Sql page(long offset, long count) {
    return Sql.fill("LIMIT {} OFFSET {}", count, offset);
  }

  /** In characters. */
  public long longestStatement(Connection connection) throws SQLException {
    return 900_000_000;
  }

  /** 1, 0 or NULL. */
  public static Sql truthValue(Sql condition) {
    return Sql.fill("CASE WHEN ({}) THEN 1 WHEN NOT ({}) THEN 0 END", condition, condition);
  }

  public Sql cast(Sql value, ReturnType type) {
    return Sql.fill("CAST({} AS {})", value, typeName(type));
  }

  /** A number's digits as a value of a column's type. */
  public UnaryOperator<Sql> castingTo(ResultSetMetaData columns, int column) throws SQLException {
    String name = columns.getColumnTypeName(column);
    int precision = columns.getPrecision(column);
    String size =
        name.equalsIgnoreCase("decfloat")
            ? "(%d)".formatted(precision)
            : name.matches("(?i)numeric|decimal")
                ? "(%d, %d)".formatted(precision, columns.getScale(column))
                : "";
    String type = precision > 0 ? name + size : name;
    return digits -> Sql.fill("CAST({} AS {})", digits, type);
  }

  /** Uniform from 0 to 1, and fresh for each row. */
  public Sql random() {
    return Sql.of("random()");
  }

  /** The same rows, in a form that keeps the query round it from computing a column anew. */
  public Sql computedOnce(Sql select) {
    return select;
  }

  /** A function's answer as an expression of its return type. */
  public Sql answer(@Nullable Object value, ReturnType type) {
    return cast(value == null ? Sql.of("NULL") : Sql.value(value), type);
  }

  /** What follows {@code CREATE TABLE name}: a table with the one column {@code k}. */
  public String scratchDefinition(KeyType type) {
    return switch (type) {
      case INTEGER -> "(k NUMERIC(19))";
      case DIGITS -> "(k NUMERIC(38))";
      case TEXT -> "(k VARCHAR(2000))";
    };
  }

  public void fillScratch(Connection connection, String table, Keys keys) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (?)")) {
      for (int i = 0; i < keys.size(); i++) {
        insert.setObject(1, keys.bound(i));
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  String typeName(ReturnType type) {
    return switch (type) {
      case BOOLEAN -> "BOOLEAN";
      case INTEGER -> "BIGINT";
      case DOUBLE -> "DOUBLE PRECISION";
      case TEXT -> "VARCHAR";
    };
  }

  static Expression wrap(String template, Expression value, ValueKind kind) {
    return new Expression(Sql.fill(template, value.sql()), kind);
  }

  /** Each value put through a template, joined by commas. */
  static Sql list(List<Expression> values, Function<ValueKind, String> template) {
    return Sql.join(
        ", ", values.stream().map(v -> Sql.fill(template.apply(v.kind()), v.sql())).toList());
  }

  static Optional<Expression> numericKey(String template, int salt, Sql values) {
    return Optional.of(new Expression(Sql.fill(template, salt, values), ValueKind.INTEGER));
  }

  static String typeNameOf(ResultSetMetaData columns, int column) throws SQLException {
    return columns.getColumnTypeName(column).toLowerCase(Locale.ROOT);
  }

  static String setting(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getString(1);
    }
  }
}
