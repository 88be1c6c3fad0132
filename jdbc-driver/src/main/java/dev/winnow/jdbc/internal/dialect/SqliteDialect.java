package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.util.List;
import java.util.Optional;

/** SQLite. It has no hash function, so a key is the values themselves in hexadecimal. */
final class SqliteDialect extends Dialect {
  SqliteDialect() {
    super(
        Syntax.of(
            Syntax.Trait.BACKTICK_NAMES,
            Syntax.Trait.BRACKET_NAMES,
            Syntax.Trait.WITH_LOOKS_AHEAD,
            Syntax.Trait.SCALAR_MIN_AND_MAX,
            Syntax.Trait.UNKNOWN_NAMES_ARE_STRINGS,
            Syntax.Trait.COMMENTS_END_AT_LINE_FEED,
            Syntax.Trait.TEXT_COMPARES_WITH_NUMBERS,
            Syntax.Trait.NUMBERED_PARAMETERS,
            Syntax.Trait.NAMED_PARAMETERS),
        Trait.ALIASES_IN_WHERE,
        Trait.BARE_COLUMNS_FOLLOW_EXTREME,
        Trait.SET_SEES_CHANGED_ROWS,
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
        "temp",
        "SELECT sql FROM (SELECT * FROM sqlite_temp_master UNION ALL SELECT * FROM sqlite_master)"
            + " WHERE type = 'view' AND lower(name) = lower({})");
  }

  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) {
    return ValueKind.DYNAMIC;
  }

  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    // quote() keeps every digit of a real, but ends a text at its first NUL
    List<Sql> parts =
        values.stream()
            .map(Expression::sql)
            .map(
                v ->
                    Sql.fill(
                        "CASE typeof({}) WHEN 'text' THEN 't' || hex({}) ELSE hex(quote({})) END",
                        v,
                        v,
                        v))
            .toList();
    return Optional.of(
        new Expression(
            Sql.fill("(({}) COLLATE BINARY)", Sql.join(" || '-' || ", parts)), ValueKind.TEXT));
  }

  /** Bound, since a statement may not be long but a value may. */
  @Override
  public Sql membership(Sql key, Keys keys) {
    String array = keys.areNumbers() ? keys.commaSeparated() : '"' + keys.joinedBy("\",\"") + '"';
    return Sql.fill("{} IN (SELECT value FROM json_each({}))", key, Sql.value("[" + array + "]"));
  }

  @Override
  public Sql cast(Sql value, ReturnType type) {
    return type == ReturnType.DOUBLE ? super.cast(value, type) : value;
  }

  @Override
  public AnswerSql answers() {
    return new SqliteAnswers(this);
  }

  @Override
  public Naming naming() {
    return Naming.AS_WRITTEN;
  }

  @Override
  public Sql random() {
    return Sql.of("(random() / 18446744073709551616.0 + 0.5)");
  }

  @Override
  public Sql computedOnce(Sql select) {
    return Sql.fill("{} LIMIT -1 OFFSET 0", select);
  }
}
