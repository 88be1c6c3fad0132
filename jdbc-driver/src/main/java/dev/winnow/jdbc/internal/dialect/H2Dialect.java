package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** H2, version 2. */
final class H2Dialect extends Dialect {
  H2Dialect() {
    super(
        Syntax.of(
            Syntax.Trait.AGGREGATE_ANY,
            Syntax.Trait.DOLLAR_QUOTES,
            Syntax.Trait.NESTED_COMMENTS,
            Syntax.Trait.SLASH_COMMENTS,
            Syntax.Trait.BACKTICK_NAMES,
            Syntax.Trait.NUMBERED_PARAMETERS),
        Trait.PLANS_SUBQUERIES_ALONE,
        Trait.CHECKS_AGGREGATES_LATE,
        Trait.GROUPS_BY_ALIAS_FIRST,
        Trait.WINDOW_FUNCTIONS,
        Trait.GROUP_INDEXES,
        Trait.SELECT_WITHOUT_FROM);
  }

  @Override
  public Syntax syntax(Connection connection, String sql) throws SQLException {
    boolean brackets =
        sql.contains("[")
            && setting(
                    connection,
                    "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME ="
                        + " 'MODE'")
                .equals("MSSQLServer");
    return super.syntax(connection, sql).with(Syntax.Trait.BRACKET_NAMES, brackets);
  }

  @Override
  public TableCatalog catalog(Connection connection, Lookup lookup) {
    return new H2Catalog(this, connection, lookup);
  }

  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    String name = typeNameOf(columns, column);
    if (name.equals("uuid")) {
      return ValueKind.OTHER;
    }
    return name.startsWith("enum") || name.equals("json")
        ? ValueKind.TEXT
        : super.kindOf(columns, column);
  }

  @Override
  public Expression transport(Expression value) {
    return switch (value.kind()) {
      case TEXT, OTHER -> wrap("CAST({} AS VARCHAR)", value, value.kind());
      case BINARY -> wrap("CAST({} AS VARBINARY)", value, value.kind());
      default -> value;
    };
  }

  /** JSON takes neither binary, NaN nor intervals, so all but arrays become text first. */
  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    return numericKey(
        "CAST(SUBSTRING(HASH('SHA-256', CAST(JSON_ARRAY({}, {} NULL ON NULL) AS VARBINARY)) FROM 1"
            + " FOR 8) AS BIGINT)",
        salt,
        list(
            values,
            kind ->
                switch (kind) {
                  case BINARY -> "RAWTOHEX({})";
                  case ARRAY, TEXT, OTHER -> "({})";
                  default -> "CAST({} AS VARCHAR)";
                }));
  }

  @Override
  public AnswerSql answers() {
    return new H2Answers(this);
  }

  @Override
  public Naming naming() {
    return Naming.AS_RESOLVED;
  }

  /** Only in some of its modes. */
  @Override
  public boolean groupsByNumber(Lookup lookup) {
    return lookup.value("SELECT x FROM (VALUES 1, 2) t (x) GROUP BY 1").isPresent();
  }
}
