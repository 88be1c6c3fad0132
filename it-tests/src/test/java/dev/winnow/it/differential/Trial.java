package dev.winnow.it.differential;

import dev.winnow.it.support.NativeFunctions;
import dev.winnow.it.support.Queries;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Runs a statement natively, and through Winnow on a copy of the tables that has no native
 * function, and says how they compare.
 */
final class Trial {
  /** How a statement fared. */
  enum Verdict {
    SAME,
    /** The database itself rejects the statement. */
    INVALID,
    REFUSED,
    /** Other rows, with a warning and no guarantee. */
    WARNED,
    FAULT
  }

  record Ending(Verdict verdict, String reason) {}

  private record Result(List<String> columns, List<String> rows, int count, boolean isWarned) {}

  private final Connection winnow;
  private final Connection bare;

  private final NativeFunctions functions;

  Trial(Connection bare, Connection winnow, NativeFunctions functions) throws SQLException {
    this.functions = functions;
    this.winnow = winnow;
    this.bare = bare;
  }

  Ending of(Generated statement) throws SQLException {
    apply(statement.session().set());
    try {
      return compare(statement);
    } finally {
      apply(statement.session().reset());
    }
  }

  private Ending compare(Generated statement) throws SQLException {
    Result expected;
    try {
      expected = run(bare, statement);
    } catch (SQLException e) {
      return new Ending(Verdict.INVALID, opening(e));
    }
    Result found;
    functions.takeCalls();
    try {
      found = run(winnow, statement);
    } catch (SQLException e) {
      boolean isRefusal = statement.mayBeRefused() && "0A000".equals(e.getSQLState());
      return isRefusal
          ? new Ending(Verdict.REFUSED, opening(e))
          : new Ending(Verdict.FAULT, e.toString());
    }
    if (agree(statement.comparison(), expected, found)) {
      return withCallsChecked(statement);
    }
    if (agree(statement.comparison(), unoptimised(() -> run(bare, statement)), found)) {
      return new Ending(
          Verdict.SAME, "as with the optimiser off; with it on, the native result is wrong");
    }
    boolean admitsIt = found.isWarned() && reported("guarantee").contains("none");
    return admitsIt
        ? new Ending(Verdict.WARNED, "")
        : new Ending(Verdict.FAULT, "SILENT: " + describe(found) + " for " + describe(expected));
  }

  private Ending withCallsChecked(Generated statement) throws SQLException {
    Map<String, List<String>> calls = functions.takeCalls();
    if (calls.values().stream()
        .anyMatch(arguments -> Set.copyOf(arguments).size() < arguments.size())) {
      return new Ending(Verdict.FAULT, "A call was made twice.");
    }
    Generated.Need need = statement.need();
    if (need == null) {
      return new Ending(Verdict.SAME, "");
    }
    Set<String> made = Set.copyOf(calls.get(need.function()));
    SqlErrors.Work<Set<String>> query =
        () ->
            Set.copyOf(Queries.rows(bare, need.query().sql(), need.query().parameters().toArray()));
    Predicate<Set<String>> fits =
        each -> need.isExact() ? made.equals(each) : each.containsAll(made);
    Set<String> needed = query.run();
    if (fits.test(needed) || fits.test(unoptimised(query))) {
      return new Ending(
          Verdict.SAME,
          need.isExact()
              ? "with just the calls needed"
              : "with no call for a row that is left out");
    }
    return new Ending(
        Verdict.FAULT,
        made.size() + " calls for " + needed.size() + " needed. " + reported("notes"));
  }

  private List<String> reported(String column) throws SQLException {
    try (Statement statement = winnow.createStatement();
        ResultSet report = statement.executeQuery("SHOW WINNOW REPORT")) {
      List<String> values = new ArrayList<>();
      while (report.next()) {
        values.add(report.getString(column));
      }
      return values;
    }
  }

  /**
   * DuckDB 1.5 may push a join's filter below a LIMIT, and MariaDB's semi-joins and merged
   * subqueries may add or lose rows. Then they are no oracle.
   */
  private <T> T unoptimised(SqlErrors.Work<T> work) throws SQLException {
    String url = bare.getMetaData().getURL();
    boolean isDuckDb = url.startsWith("jdbc:duckdb");
    if (!isDuckDb && !url.matches("jdbc:(mariadb|mysql):.*")) {
      return work.run();
    }
    Queries.execute(
        bare,
        isDuckDb
            ? "PRAGMA disable_optimizer"
            : "SET @switches = @@optimizer_switch, optimizer_switch ="
                + " 'semijoin=off,subquery_cache=off,derived_merge=off'");
    try {
      return work.run();
    } finally {
      Queries.execute(
          bare, isDuckDb ? "PRAGMA enable_optimizer" : "SET optimizer_switch = @switches");
    }
  }

  private static boolean agree(Generated.Comparison comparison, Result expected, Result found) {
    return found.columns().equals(expected.columns())
        && switch (comparison) {
          case SAME_ORDER, SAME_CHANGE ->
              found.rows().equals(expected.rows()) && found.count() == expected.count();
          case SAME_ROWS ->
              found.rows().stream()
                  .sorted()
                  .toList()
                  .equals(expected.rows().stream().sorted().toList());
          case SAME_COUNT -> found.count() == expected.count();
          case SUBSET ->
              new HashSet<>(expected.rows()).containsAll(found.rows())
                  && (expected.count() == 0 || found.count() > 0);
        };
  }

  /** What a statement changes is read, and then undone. */
  private Result run(Connection connection, Generated generated) throws SQLException {
    boolean writes = generated.text().sql().matches("(?s)(INSERT|UPDATE|DELETE).*");
    connection.setAutoCommit(!writes);
    try (Statement statement =
        generated.text().parameters().isEmpty()
            ? connection.createStatement()
            : connection.prepareStatement(generated.text().sql())) {
      execute(statement, generated);
      if (writes) {
        int count = statement.getUpdateCount();
        return new Result(
            List.of(),
            Queries.rows(connection, "SELECT id, mark FROM dst ORDER BY id LIMIT 99999"),
            count,
            false);
      }
      ResultSet result = statement.getResultSet();
      // There a stored function's VARCHAR or BOOLEAN is not the type that its declaration for
      // Winnow gives.
      boolean typesDiffer =
          generated.text().sql().contains("label_of")
              && bare.getMetaData().getURL().matches("jdbc:(mariadb|mysql|postgresql):.*");
      List<String> columns = new ArrayList<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        columns.add(
            result.getMetaData().getColumnLabel(i)
                + (typesDiffer ? "" : " " + result.getMetaData().getColumnTypeName(i)));
      }
      List<String> rows = Queries.rows(result);
      return new Result(columns, rows, rows.size(), statement.getWarnings() != null);
    } finally {
      if (writes) {
        connection.rollback();
        connection.setAutoCommit(true);
      }
    }
  }

  private static void execute(Statement statement, Generated generated) throws SQLException {
    if (generated.text().parameters().isEmpty()) {
      statement.execute(generated.text().sql());
      return;
    }
    PreparedStatement prepared = (PreparedStatement) statement;
    for (int i = 0; i < generated.text().parameters().size(); i++) {
      prepared.setObject(i + 1, generated.text().parameters().get(i));
    }
    prepared.execute();
  }

  private void apply(String setting) throws SQLException {
    if (!setting.isEmpty()) {
      Queries.execute(bare, setting);
      Queries.execute(winnow, setting);
    }
  }

  private static String describe(Result result) {
    String first = result.rows().isEmpty() ? "" : result.rows().get(0);
    return result.count()
        + " rows "
        + result.columns()
        + " "
        + first.substring(0, Math.min(40, first.length()));
  }

  /** The part of a message that is the same for all statements with that cause. */
  private static String opening(SQLException failure) {
    String message =
        String.valueOf(failure.getMessage())
            .replaceAll("(?s)(source of|that calls) .*? (gives|gave|does)", "$1 ... $2")
            .replaceAll("\\d+|^\\w+ (?=returns)", "");
    return message.substring(0, Math.min(70, message.length())).replace('\n', ' ');
  }
}
