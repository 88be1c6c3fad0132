package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Request.Mode;
import dev.winnow.internal.WinnowException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether a statement is Winnow's business, and refuses the kinds that it cannot run. */
public final class RequestReader {
  /** Limits on statements that Winnow rewrites. Those that pass through have none. */
  public static final int LONGEST_STATEMENT = 1_000_000;

  public static final int DEEPEST_NESTING = 100;
  public static final int MOST_CALLS = 200;

  private static final Set<String> READ_OR_WRITE_ROWS =
      Set.of("SELECT WITH FROM VALUES TABLE ( INSERT REPLACE UPDATE DELETE MERGE".split(" "));

  private final Tokens tokens;
  private final Vocabulary vocabulary;

  private final boolean hasValues;

  private RequestReader(Tokens tokens, Vocabulary vocabulary, boolean hasValues) {
    this.hasValues = hasValues;
    this.tokens = tokens;
    this.vocabulary = vocabulary;
  }

  /** Null if the statement goes to the backend as it is. */
  public static @Nullable Request read(Tokens tokens, Vocabulary vocabulary) {
    return tokens.isBalanced() ? new RequestReader(tokens, vocabulary, true).read() : null;
  }

  /**
   * For an engine with the filter operator alone: no condition is turned into values to save calls.
   */
  public static @Nullable Request readFilters(Tokens tokens, Vocabulary vocabulary) {
    return tokens.isBalanced() ? new RequestReader(tokens, vocabulary, false).read() : null;
  }

  private @Nullable Request read() {
    List<Span> statements =
        Tokens.splitAt(
                tokens.all(),
                tokens.outermost(tokens.all()).filter(i -> tokens.get(i).is(";")).toArray())
            .stream()
            .filter(span -> !span.isEmpty())
            .toList();
    if (statements.isEmpty()) {
      return null;
    }
    Span first = statements.get(0);
    Request command = statements.size() == 1 ? command(first) : null;
    if (command != null) {
      return command;
    }
    PlacedHints hints = new PlacedHints(tokens);
    List<Call> calls =
        callsIn(
            statements,
            name -> name.equals(ApproxMarker.NAME) || vocabulary.functions().contains(name));
    List<IntervalEnd> ends =
        callsIn(
                statements,
                name -> IntervalEnd.isName(name) && !vocabulary.functions().contains(name))
            .stream()
            .map(call -> IntervalEnd.of(tokens, call))
            .toList();
    List<Call> marks =
        callsIn(
            statements,
            name -> name.equals(CheckedMark.NAME) && !vocabulary.functions().contains(name));
    Mode mode = mode(first.from());
    boolean marked = calls.stream().anyMatch(call -> call.function().equals(ApproxMarker.NAME));
    if (!calls.isEmpty()) {
      hints.rejectBroken();
    }
    boolean hinted =
        marked || !hints.isEmpty() || mode == Mode.PRICE || !ends.isEmpty() || !marks.isEmpty();
    if (!hinted && calls.isEmpty()) {
      return null;
    }
    Span statement = new Span(afterExplain(first.from()), first.to());
    if (!hinted && calls.stream().allMatch(c -> vocabulary.livesInBackend().test(c.function()))) {
      if (!vocabulary.approximatesByDefault()
          || statements.size() > 1
          || obstacle(statement) != null) {
        return null;
      }
    }
    if (statements.size() > 1) {
      throw unsupported(
          "A statement with an expensive function must be sent on its own. Split the text at its"
              + " semicolons.");
    }
    String obstacle = obstacle(statement);
    if (obstacle != null) {
      throw unsupported(obstacle);
    }
    checkSize(calls);
    BlockTree tree = new BlockTree(tokens, statement);
    Optional<String> moved =
        JoinConditions.moveOne(tree, calls, block -> hasApproximateHint(tree, hints, block));
    if (moved.isPresent()) {
      return new RequestReader(tokens.with(moved.get()), vocabulary, hasValues).read();
    }
    List<Expensive> parts =
        new BlockIsolator(tree, vocabulary, hints, mode == Mode.PRICE, hasValues).isolate(calls);
    if (parts.isEmpty()) {
      if (mode == Mode.PRICE) {
        throw BlockIsolator.nothingExpensive("EXPLAIN ESTIMATE", vocabulary);
      }
      if (!marks.isEmpty()) {
        throw BlockIsolator.nothingExpensive(CheckedMark.NAME, vocabulary);
      }
      if (ends.isEmpty()) {
        return null;
      }
    }
    Splice unhinted = hints.removed();
    if (statement.from() > first.from()) {
      unhinted.replaceCharacters(0, tokens.get(statement.from()).start(), Sql.EMPTY);
    }
    parts.forEach(part -> OuterScope.markNames(tree, part.block(), unhinted));
    ends.forEach(end -> end.writeExact(unhinted));
    List<CheckedMark> checked =
        marks.stream().map(call -> CheckedMark.of(tree, call, parts)).toList();
    checked.forEach(mark -> mark.write(unhinted, List.of()));
    return new Request.Query(mode, tree, unhinted, parts, ends, checked);
  }

  private boolean hasApproximateHint(BlockTree tree, PlacedHints hints, Block block) {
    Map<String, String> options = hints.after(block.keyword());
    return options != null
        && new WrittenHint(options, Map.of(), block).mayApproximate(vocabulary.defaults())
        && HintOwners.obstacleToApproximation(tree, block) == null;
  }

  private @Nullable Request command(Span statement) {
    int first = statement.from();
    if (tokens.get(first).is("SHOW") && tokens.get(first + 1).is("WINNOW")) {
      if (statement.size() == 3 && tokens.get(first + 2).is("REPORT")) {
        return new Request.ShowReport();
      }
      if (statement.size() == 3 && tokens.get(first + 2).is("FAILURES")) {
        return new Request.ShowFailures();
      }
    } else if (!tokens.get(first).is("WINNOW")) {
      return null;
    } else if (statement.size() == 3 && tokens.get(first + 1).is("FORGET")) {
      return new Request.Forget(tokens.get(first + 2).name().replace("'", ""));
    }
    if (tokens.get(first + 2).is(".")) {
      return null;
    }
    throw new WinnowException(
        BAD_HINT,
        "Winnow's commands are SHOW WINNOW REPORT, SHOW WINNOW FAILURES and WINNOW FORGET"
            + " <function>.");
  }

  /** Elsewhere, as in DROP FUNCTION or a procedure's body, a function's name is not a call. */
  private List<Call> callsIn(List<Span> statements, Predicate<String> isWanted) {
    if (definesRoutine(statements.get(0))) {
      return List.of();
    }
    BitSet evaluated = new BitSet();
    for (Span statement : statements) {
      int verb = afterExplain(statement.from());
      if (tokens.get(verb).isAny(READ_OR_WRITE_ROWS)
          || tokens.get(statement.from()).is("EXPLAIN")) {
        evaluated.set(verb, statement.to());
      } else if (tokens.get(verb).isAny("CREATE", "ALTER", "COPY", "DECLARE", "PREPARE")) {
        statement
            .indexes()
            .filter(i -> tokens.get(i).is("SELECT"))
            .limit(1)
            .forEach(select -> evaluated.set(select, statement.to()));
      }
    }
    return Call.findAll(tokens, isWanted).stream()
        .filter(call -> evaluated.get(call.span().from()))
        .toList();
  }

  private boolean definesRoutine(Span statement) {
    return tokens.get(statement.from()).isAny("CREATE", "ALTER")
        && Set.of("FUNCTION", "PROCEDURE", "TRIGGER", "MACRO", "ALIAS", "EVENT", "PACKAGE")
            .contains(objectKind(statement));
  }

  /** The word of a CREATE statement that says what it creates. */
  private String objectKind(Span statement) {
    return tokens
        .outermost(statement)
        .mapToObj(tokens::get)
        .filter(
            t ->
                t.isAny(
                    "TABLE",
                    "VIEW",
                    "FUNCTION",
                    "PROCEDURE",
                    "TRIGGER",
                    "MACRO",
                    "ALIAS",
                    "EVENT",
                    "PACKAGE"))
        .map(Token::text)
        .findFirst()
        .orElse("");
  }

  private @Nullable String obstacle(Span statement) {
    Token verb = tokens.get(statement.from());
    boolean explained = tokens.get(statement.from() - 1).is("EXPLAIN");
    if (explained
        && (!verb.isAny(READ_OR_WRITE_ROWS) || hasExplainOptions(statement))
        && !verb.is("CREATE")) {
      return "EXPLAIN takes no options when the query calls an expensive function. Write EXPLAIN"
          + " <query> or EXPLAIN ESTIMATE <query>.";
    }
    if (verb.isAny(READ_OR_WRITE_ROWS)
        || (verb.is("CREATE") && objectKind(statement).equals("TABLE"))) {
      return null;
    }
    return objectKind(statement).equals("VIEW")
        ? "A view cannot hold an expensive function or a Winnow hint, because the database runs"
            + " views without Winnow. Use CREATE TABLE ... AS, or leave the function out of the"
            + " view and call it in the query on the view."
        : "Winnow runs expensive functions in queries, INSERT, UPDATE, DELETE and CREATE TABLE ..."
            + " AS, but not in "
            + verb.text()
            + ". Store the rows with CREATE TABLE ... AS first.";
  }

  private boolean hasExplainOptions(Span statement) {
    return tokens.get(statement.from()).is("(")
        && !tokens.get(statement.from() + 1).isAny(READ_OR_WRITE_ROWS);
  }

  private Mode mode(int first) {
    if (!tokens.get(first).is("EXPLAIN")) {
      return Mode.RUN;
    }
    return tokens.get(first + 1).is("ESTIMATE") ? Mode.PRICE : Mode.EXPLAIN;
  }

  private int afterExplain(int first) {
    if (mode(first) == Mode.RUN) {
      return first;
    }
    int i = first + 1;
    while (tokens.get(i).isAny("ESTIMATE", "QUERY", "PLAN", "FOR")) {
      i++;
    }
    return i;
  }

  private void checkSize(List<Call> calls) {
    checkAtMost(
        tokens.sql().length(), LONGEST_STATEMENT, "characters", "Put long lists into a table.");
    checkAtMost(tokens.depth(), DEEPEST_NESTING, "levels of parentheses", "Flatten it.");
    checkAtMost(calls.size(), MOST_CALLS, "places that call one", "Split it.");
  }

  private static void checkAtMost(int actual, int limit, String unit, String advice) {
    if (actual > limit) {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              "A statement with an expensive function may have %,d %s, but this one has %,d. %s",
              limit,
              unit,
              actual,
              advice));
    }
  }

  private static WinnowException unsupported(String message) {
    return new WinnowException(UNSUPPORTED, message);
  }
}
