package dev.winnow.jdbc.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.CheckedMark;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.request.IntervalEnd;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.StoredNames;
import dev.winnow.jdbc.internal.operator.StandIns;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives a column with a call in it the name that it would have if the function were the backend's
 * own.
 */
public final class ColumnNames {
  private static final int LONGEST_NAME = 255;
  private static final int LONGEST_NAME_IN_TABLE = 64;

  private final Execution execution;
  private final Request.Query query;
  private final Tokens tokens;
  private final List<Call> calls;

  private ColumnNames(Execution execution, Request.Query query, List<Call> calls) {
    this.execution = execution;
    this.query = query;
    this.tokens = query.tokens();
    this.calls = calls;
  }

  /** Adds an alias to each such column that has none. */
  public static void keep(Execution execution, Request.Query query, Splice statement) {
    Tokens tokens = query.tokens();
    ColumnNames names =
        new ColumnNames(
            execution,
            query,
            Stream.concat(
                    query.ends().stream().map(IntervalEnd::call),
                    query.parts().stream()
                        .flatMap(
                            part ->
                                (part instanceof ExpensiveValue value
                                        ? value.writtenCalls(tokens)
                                        : part.calls())
                                    .stream()))
                .toList());
    for (CheckedMark mark : query.marks()) {
      SelectItem item = mark.itemIn(tokens);
      if (item != null && item.alias() == null) {
        BlockEdits.addAlias(statement, mark.block(), item, CheckedMark.NAME);
      }
    }
    for (Block block : query.tree().blocks()) {
      for (SelectItem item : SelectList.of(tokens, block).items()) {
        if (item.alias() == null
            && !item.isStar(tokens)
            && !names.outermostIn(item.span()).isEmpty()) {
          names
              .nameOf(block, item.span())
              .ifPresent(name -> BlockEdits.addAlias(statement, block, item, name));
        }
      }
    }
  }

  /** In SQL. Empty if the name does not depend on what stands in the call's place. */
  private Optional<String> nameOf(Block block, Span item) {
    Dialect dialect = execution.dialect();
    String written = tokens.text(item);
    return switch (dialect.naming()) {
      case BY_PLACE -> Optional.empty();
      case BY_FUNCTION -> namingFunction(item);
      case AS_WRITTEN -> Optional.of(dialect.quote(written));
      case AS_WRITTEN_IN_SHORT -> shortened(block, written).map(dialect::quote);
      case AS_PARSED ->
          Optional.of(
              dialect.quote(
                  execution
                      .value(
                          Sql.fill(
                              "SELECT json_deserialize_sql(json_serialize_sql('SELECT {}'))",
                              written.replace("'", "''")))
                      .map(
                          text ->
                              text.substring("SELECT ".length())
                                  .replaceAll("(?<= AS DECIMAL\\(\\d{1,2},)", " "))
                      .orElse(written)));
      case AS_RESOLVED ->
          Optional.of(
                  query.ends().stream().anyMatch(end -> item.contains(end.call().span()))
                      ? written
                      : execution.attempt(() -> resolved(block, item, "{}")).orElse(written))
              .filter(name -> name.length() <= LONGEST_NAME)
              .map(dialect::quote);
    };
  }

  /** A column of a subquery or a new table gets a number in place of a name that is too long. */
  private Optional<String> shortened(Block block, String written) {
    String name = written.replaceAll("[^\\x{1}-\\x{FFFF}]", "?");
    if (tokens.enclosing(block.keyword()) >= 0 || query.writes()) {
      return Optional.of(name).filter(whole -> whole.length() <= LONGEST_NAME_IN_TABLE);
    }
    while (name.getBytes(UTF_8).length > LONGEST_NAME) {
      name = name.substring(0, Math.min(LONGEST_NAME, name.length() - 1));
    }
    return Optional.of(name);
  }

  /** PostgreSQL looks through parentheses, casts, COLLATE, a CASE's ELSE and a subquery. */
  private Optional<String> namingFunction(Span written) {
    Span span = tokens.withoutParentheses(written);
    Optional<Call> whole = calls.stream().filter(call -> call.span().equals(span)).findFirst();
    int suffix = tokens.find(span, "::", "COLLATE");
    if (whole.isPresent()) {
      return Optional.of(execution.dialect().quote(whole.get().function()));
    }
    if (tokens.get(span.from()).is("CASE")
        && tokens.get(span.last()).is("END")
        && tokens.find(span, "END") == span.last()
        && tokens.find(span, "ELSE") >= 0) {
      return namingFunction(new Span(tokens.find(span, "ELSE") + 1, span.last()));
    }
    if (suffix > span.from()
        && tokens.outermost(new Span(suffix, span.to())).allMatch(this::mayBeInType)) {
      return namingFunction(new Span(span.from(), suffix));
    }
    if (tokens.get(span.from()).is("CAST") && tokens.next(span.from() + 1) == span.to()) {
      return namingFunction(
          new Span(span.from() + 2, tokens.find(tokens.inside(span.from() + 1), "AS")));
    }
    return query.tree().blocks().stream()
        .filter(
            block -> block.keyword() == span.from() + 1 && tokens.next(span.from()) == span.to())
        .flatMap(block -> SelectList.of(tokens, block).items().stream())
        .findFirst()
        .flatMap(
            item ->
                item.alias() == null
                    ? namingFunction(item.span())
                    : Optional.of(tokens.text(Span.of(item.span().last()))));
  }

  private boolean mayBeInType(int i) {
    Token token = tokens.get(i);
    return token.opens()
        || token.isAny("::", ".")
        || (token.isName()
            && !token.isAny(
                "IS", "IN", "AND", "OR", "NOT", "LIKE", "ILIKE", "BETWEEN", "AT", "SIMILAR",
                "ISNULL", "NOTNULL"));
  }

  /**
   * Has H2 print an expression with a variable for each call, and then puts the calls back as it
   * would print them.
   */
  private String resolved(Block block, Span span, String template) throws SQLException {
    Splice marked =
        StandIns.in(
            query.unhinted(),
            execution,
            tokens,
            query.parts().stream()
                .filter(
                    part ->
                        !span.contains(part.calls().get(0).span())
                            || part instanceof ExpensiveValue)
                .toList(),
            "1 = 0");
    Map<String, String> printed = new HashMap<>();
    DatabaseMetaData metadata = execution.connection().getMetaData();
    for (Call call : outermostIn(span)) {
      Sql variable =
          execution
              .dialect()
              .cast(
                  Sql.of("@winnow_" + printed.size()),
                  execution.function(call.function()).returns());
      String row = resolved(block, new Span(call.span().from() + 2, call.span().last()), "ROW({})");
      printed.put(
          execution.labelsOf(Sql.fill("SELECT {}", variable)).get(0),
          execution.connection().getSchema()
              + "."
              + StoredNames.of(metadata, call.function(), false)
              + row.substring(Math.max(0, row.indexOf('('))));
      marked.replace(call.span(), variable);
    }
    String name =
        execution
            .labelsOf(
                BlockSql.of(query.tree(), block, marked)
                    .probe(List.of(Sql.fill(template, marked.sql(span)))))
            .get(0);
    for (Map.Entry<String, String> call : printed.entrySet()) {
      name = name.replace(call.getKey(), call.getValue());
    }
    return name;
  }

  private List<Call> outermostIn(Span span) {
    List<Call> inside = calls.stream().filter(call -> span.contains(call.span())).toList();
    return inside.stream()
        .filter(
            call ->
                inside.stream()
                    .noneMatch(outer -> !outer.equals(call) && outer.span().contains(call.span())))
        .toList();
  }
}
