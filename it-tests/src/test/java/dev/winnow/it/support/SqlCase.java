package dev.winnow.it.support;

import dev.winnow.jdbc.internal.session.Execution;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One case of a script in {@code resources/sql}: a statement, and under it what Winnow must do with
 * it.
 *
 * <pre>
 * [not TRINO] SELECT id, tag_of(id) FROM people ORDER BY id LIMIT 3
 *   plan ExpensiveProject > CandidateScan(first 3 rows)
 *   calls 3
 *   rows 3
 *   [MARIADB] rows 4
 * </pre>
 *
 * The last line of a kind that applies to the engine counts. {@code with} gives the parameters, and
 * {@code then} a query that shows what a statement has written. The rows themselves must be those
 * that the database gives with native functions.
 */
public record SqlCase(String sql, Map<String, String> expected) {
  private static final Pattern NODE =
      Pattern.compile("\\s*([A-Z]\\w+)\\((?:.*?(?:moved|of)=\\[(.*)]|.*)\\)|\\s*(CandidateScan)");

  /** The cases of all scripts that apply to an engine, by the script's name. */
  public static Map<String, List<SqlCase>> all(Engine engine)
      throws IOException, URISyntaxException {
    Map<String, List<SqlCase>> scripts = new TreeMap<>();
    try (Stream<Path> files = Files.list(Path.of(SqlCase.class.getResource("/sql").toURI()))) {
      for (Path file : files.toList()) {
        scripts.put(
            file.getFileName().toString(),
            Arrays.stream(Files.readString(file).split("\\n(?!  )"))
                .flatMap(text -> parse(text, engine).stream())
                .toList());
      }
    }
    return scripts;
  }

  public static Optional<SqlCase> parse(String text, Engine engine) {
    return Script.applying(text.lines().limit(1), engine)
        .findFirst()
        .map(
            sql ->
                new SqlCase(
                    sql,
                    Script.applying(text.lines().skip(1).map(String::strip), engine)
                        .map(line -> line.split(" ", 2))
                        .collect(
                            Collectors.toMap(
                                parts -> parts[0], parts -> parts[1], (earlier, later) -> later))));
  }

  /** The nodes of each operator's plan, with what has moved into its scan. */
  public String plan(Connection winnow) throws SQLException {
    StringBuilder plan = new StringBuilder();
    for (String line :
        sql.contains("no_call")
            ? List.<String>of()
            : Queries.rows(winnow, "EXPLAIN " + sql, parameters())) {
      Matcher node = NODE.matcher(line);
      if (node.matches()) {
        plan.append(plan.isEmpty() ? "" : line.startsWith(" ") ? " > " : " | ")
            .append(node.group(1) == null ? node.group(3) : node.group(1))
            .append(node.group(2) == null ? "" : "(" + node.group(2) + ")");
      }
    }
    return plan.isEmpty() ? "none" : plan.toString();
  }

  /** The columns' names and metadata, and then the rows. What a statement writes is undone. */
  public List<String> result(Connection connection) throws SQLException {
    String shown = expected.get("then");
    if (shown == null) {
      return run(connection, sql, parameters());
    }
    connection.setAutoCommit(false);
    try {
      run(connection, sql, parameters());
      return run(connection, shown);
    } finally {
      connection.rollback();
      connection.setAutoCommit(true);
    }
  }

  /** A value's type is that of its declaration, which need not be the native function's. */
  public List<String> comparable(List<String> result, boolean hasValues) {
    List<String> rows = result.subList(1, result.size());
    return Stream.concat(
            Stream.of(hasValues ? result.get(0).split("\t", -1)[0] : result.get(0)),
            sql.matches("(?s).*ORDER BY ([^()]|\\([^()]*\\))*")
                ? rows.stream()
                : rows.stream().sorted())
        .toList();
  }

  private static List<String> run(Connection connection, String sql, Object... parameters)
      throws SQLException {
    try (Statement statement =
        parameters.length == 0 ? connection.createStatement() : connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        ((PreparedStatement) statement).setObject(i + 1, parameters[i]);
      }
      if (!(parameters.length == 0
          ? statement.execute(sql)
          : ((PreparedStatement) statement).execute())) {
        return List.of();
      }
      ResultSet rows = statement.getResultSet();
      String columns =
          Execution.labels(rows.getMetaData()) + "\t" + Queries.columns(rows.getMetaData());
      return Stream.concat(Stream.of(columns), Queries.rows(rows).stream()).toList();
    }
  }

  private Object[] parameters() {
    return Stream.ofNullable(expected.get("with"))
        .flatMap(values -> Arrays.stream(values.split(", ")))
        .map(value -> value.matches("\\d+") ? (Object) Integer.valueOf(value) : value)
        .toArray();
  }
}
