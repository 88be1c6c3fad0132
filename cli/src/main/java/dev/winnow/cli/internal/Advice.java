package dev.winnow.cli.internal;

import dev.winnow.cli.internal.table.LoadedTable;
import dev.winnow.cli.internal.table.Names;
import dev.winnow.jdbc.internal.engine.Engine;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Says, in the command's terms, what to do about the mistakes that newcomers make in a statement.
 */
final class Advice {
  private static final Pattern UNKNOWN_FUNCTION =
      Pattern.compile("(?is).{0,40}function \\S+ .{0,80}(not found|does not exist).*");
  private static final Pattern UNKNOWN_COLUMN =
      Pattern.compile("(?i)column \"([^\"]+)\" (?:not found|does not exist)");
  private static final String BAD_ROW_IN_YAML =
      " SHOW WINNOW FAILURES shows the row. To take such rows as NULL, declare onBadRow: skip.";

  private final Database database;
  private final String sql;
  private final String message;
  private final String state;
  private final List<String> lines = new ArrayList<>();

  private Advice(Database database, String sql, SQLException failure) {
    this.database = database;
    this.sql = sql;
    // H2 repeats the statement, which by now may hold a long list of keys.
    message =
        String.valueOf(failure.getMessage())
            .replaceFirst("(?s); SQL statement:.*", "")
            .replaceFirst("^Column \"{3}(.+?)\"{3}", "Column \"$1\"");
    state = String.valueOf(failure.getSQLState());
  }

  /** The same failure, with any advice in further lines of its message. */
  static SQLException added(SQLException failure, String sql, Database database)
      throws SQLException {
    Advice advice = new Advice(database, sql, failure);
    boolean hasModel = database.model().isPresent();
    if (hasModel) {
      advice.onTheModel();
    }
    if (!advice.state.matches(
        "38...|5[4-8]...")) { // else a function failed, or a limit was reached
      advice.onQuotes();
      advice.onNames();
      advice.onGroups();
      advice.onValues();
    }
    advice.lines.add(0, hasModel ? advice.message.replace(BAD_ROW_IN_YAML, "") : advice.message);
    return new SQLException(
        String.join("\n", advice.lines),
        failure.getSQLState(),
        failure.getErrorCode(),
        failure.getCause());
  }

  private void onTheModel() {
    addIf(message.contains(BAD_ROW_IN_YAML), "To take such rows as NULL, add --skip-bad-rows.");
    addIf(message.contains("Declare their range"), "For ai_score, say so with --score-range 0,10.");
    addIf(
        message.contains("status 404"),
        "Check --model, and that --model-url ends as the server wants, mostly in /v1.");
    addIf(
        message.contains("status 401"),
        "The key comes from OPENAI_API_KEY, which is "
            + (ModelOptions.hasKey() ? "set." : "not set."));
  }

  private void onQuotes() {
    addIf(
        sql.matches("(?s).*[(,= ][\u2018\u201C\u201E].*"),
        "The statement has curly quotes. SQL takes only straight ones: 'like this'.");
    addIf(
        state.startsWith("42") && sql.chars().filter(c -> c == '\'').count() % 2 == 1,
        "A quote is not closed. Inside a text, write an apostrophe twice: 'Doesn''t'.");
  }

  private void onNames() throws SQLException {
    if (UNKNOWN_FUNCTION.matcher(message).matches()) {
      Set<String> declared = database.connection().unwrap(Engine.class).setup().functionNames();
      lines.add(
          declared.isEmpty()
              ? "No function is declared. For ai_filter, ai_classify, ai_score and ai_extract, name"
                  + " a model, as in --model gpt-4o-mini. For others, name a YAML file with"
                  + " --config."
              : "The declared functions are: " + String.join(", ", declared) + ".");
    }
    Matcher column = UNKNOWN_COLUMN.matcher(message);
    if (column.find()) {
      onUnknownColumn(column.group(1));
    }
    if (!database.tables().isEmpty() && message.matches("(?s)(Table|Schema) \".*\" not found.*")) {
      lines.add(
          "The files' tables are: %s. Another sheet of a workbook needs --sheet."
              .formatted(
                  database.tables().stream()
                      .map(LoadedTable::name)
                      .collect(Collectors.joining(", "))));
    }
  }

  private void onUnknownColumn(String written) {
    if (sql.contains('"' + written + '"')) {
      String name = Names.of(written);
      boolean isHeading =
          database.tables().stream().anyMatch(table -> table.headingOf(name).isPresent());
      lines.add(
          isHeading
              ? "In SQL, that column is " + name + "."
              : "Double quotes are for names. A text takes single ones: '" + written + "'.");
    }
    String alias = Pattern.quote(written);
    addIf(
        sql.matches(
            "(?is).*(\\bAS\\s+|\\)\\s*)%s\\b.*\\bWHERE\\b.*\\b%s\\b.*".formatted(alias, alias)),
        "WHERE cannot use an alias of its own SELECT. Write SELECT * FROM (SELECT ...) AS s WHERE"
            + " ..., or repeat the expression, which costs no further call.");
  }

  private void onGroups() {
    addIf(
        message.contains("must be in the GROUP BY list"),
        sql.matches("(?is).*\\bGROUP\\s+BY\\s+\\d.*")
            ? "H2 takes no number in GROUP BY. Write the column's name or alias."
            : "Add that column to GROUP BY, after WHERE, or take it out of the select list.");
  }

  private void onValues() {
    if (message.matches("(?s)Values of types .*(DATE|TIMESTAMP).*")
        && sql.matches("(?s).*[\\s(<>=]\\d{1,4}[-/]\\d\\d?[-/]\\d.*")) {
      lines.add("Without quotes, a date is taken for arithmetic. Write it as '2026-07-31'.");
      return;
    }
    addIf(
        message.matches("(?s)Cannot parse \"(DATE|TIMESTAMP).*"),
        "In SQL, write a date as '2026-07-31'.");
    addIf(
        message.matches("(?s)Values of types .*\"BOOLEAN\".*"),
        "What is true or false is a condition by itself: write WHERE x or WHERE NOT x, or compare"
            + " it with TRUE.");
    database
        .tables()
        .forEach(
            table -> lines.addAll(table.adviceOnText(sql, state.matches("22018|2200[78]|22P02"))));
  }

  private void addIf(boolean applies, String line) {
    if (applies) {
      lines.add(line);
    }
  }
}
