package dev.winnow.jdbc.internal.dialect;

import static dev.winnow.calcite.internal.lex.Syntax.Trait.BACKSLASH_ESCAPES;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.BRACKET_NAMES;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.DELIMITED_STRINGS;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.DOLLAR_QUOTES;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.DOUBLE_QUOTED_STRINGS;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.EMPTY_STRING_IS_NULL;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.HASH_COMMENTS;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.NESTED_COMMENTS;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.SLASH_COMMENTS;
import static dev.winnow.calcite.internal.lex.Syntax.Trait.TRIPLE_QUOTES;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Syntax;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the manuals of other databases say of their syntax and types. No test runs on them. */
enum Product {
  ORACLE(
      "oracle",
      "NUMBER(1), NUMBER(19), BINARY_DOUBLE, VARCHAR2(4000)",
      DELIMITED_STRINGS,
      EMPTY_STRING_IS_NULL),
  SQLSERVER("sql server", "BIT, BIGINT, FLOAT, NVARCHAR(MAX)", BRACKET_NAMES, NESTED_COMMENTS),
  SNOWFLAKE(
      "snowflake",
      "BOOLEAN, BIGINT, DOUBLE, VARCHAR",
      DOLLAR_QUOTES,
      BACKSLASH_ESCAPES,
      SLASH_COMMENTS),
  REDSHIFT("redshift", "BOOLEAN, BIGINT, FLOAT8, VARCHAR(65535)", DOLLAR_QUOTES, BACKSLASH_ESCAPES),
  BIGQUERY(
      "bigquery",
      "BOOL, INT64, FLOAT64, STRING",
      BACKSLASH_ESCAPES,
      DOUBLE_QUOTED_STRINGS,
      TRIPLE_QUOTES,
      HASH_COMMENTS),
  CLICKHOUSE(
      "clickhouse",
      "Nullable(Bool), Nullable(Int64), Nullable(Float64), Nullable(String)",
      BACKSLASH_ESCAPES,
      DOLLAR_QUOTES,
      HASH_COMMENTS,
      SLASH_COMMENTS,
      NESTED_COMMENTS),
  SPARK(
      "spark|hive|databricks",
      "BOOLEAN, BIGINT, DOUBLE, STRING",
      BACKSLASH_ESCAPES,
      DOUBLE_QUOTED_STRINGS,
      NESTED_COMMENTS),
  GENERIC("", "BOOLEAN, NUMERIC(19), DOUBLE PRECISION, VARCHAR(4000)");

  private final String namePattern;
  private final String typeNames;

  @SuppressWarnings("ImmutableEnumChecker") // a record of an unmodifiable set
  private final Syntax syntax;

  /** The types stand in the order of {@link ReturnType}. */
  Product(String namePattern, String typeNames, Syntax.Trait... traits) {
    this.namePattern = namePattern;
    this.typeNames = typeNames;
    this.syntax = Syntax.of(traits).with(Syntax.Trait.BACKTICK_NAMES, true);
  }

  static Product called(String productName) {
    return Stream.of(values())
        .filter(product -> Pattern.compile(product.namePattern).matcher(productName).find())
        .findFirst()
        .orElseThrow();
  }

  String settingName() {
    return name().toLowerCase(Locale.ROOT);
  }

  Syntax syntax() {
    return syntax;
  }

  String typeName(ReturnType type) {
    return typeNames.split(", ", -1)[List.of(ReturnType.values()).indexOf(type)];
  }
}
