package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Assignments;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses sources that are known to differ between runs. A block runs twice, to list the inputs and
 * to answer, and an input that changed in between would be lost without a word.
 */
public final class Volatility {
  private static final Set<String> VOLATILE_FUNCTIONS =
      Set.of(
          ("RANDOM RAND RANDOM_NORMAL RANDOMBLOB RANDOM_BYTES SECURE_RAND SHUFFLE UUID UUID_SHORT"
                  + " UUIDV4 UUIDV7 RANDOM_UUID GEN_RANDOM_UUID GEN_RANDOM_BYTES UUID_GENERATE_V1"
                  + " UUID_GENERATE_V4 SYS_GUID NEWID NEXTVAL SETVAL ROWNUM ROW_COUNT FOUND_ROWS")
              .split(" "));
  private static final Set<String> CLOCK_WORDS =
      Set.of(
          "CURRENT_TIMESTAMP CURRENT_DATE CURRENT_TIME LOCALTIMESTAMP LOCALTIME SYSDATE SYSTIMESTAMP"
              .split(" "));
  private static final Set<String> CLOCK_FUNCTIONS =
      Set.of(
          ("NOW TODAY CLOCK_TIMESTAMP STATEMENT_TIMESTAMP TRANSACTION_TIMESTAMP TIMEOFDAY CURDATE"
                  + " CURTIME UTC_TIMESTAMP UTC_DATE UTC_TIME GETDATE GET_CURRENT_TIMESTAMP")
              .split(" "));
  private static final Set<String> CLOCK_WITHOUT_ARGUMENTS =
      Set.of("UNIX_TIMESTAMP", "UNIXEPOCH", "JULIANDAY", "DATETIME", "DATE", "TIME");
  private static final Set<String> TAKE_NOW =
      Set.of("UNIXEPOCH", "JULIANDAY", "DATETIME", "DATE", "TIME", "STRFTIME", "TIMEDIFF");

  private final BlockTree tree;
  private final Tokens tokens;

  public Volatility(BlockTree tree) {
    this.tree = tree;
    this.tokens = tree.tokens();
  }

  void check(Expensive block) {
    for (Span span : block.scanned()) {
      span.indexes().forEach(this::checkRepeatable);
    }
    checkVariables(block);
    Block own = block.block();
    own.get(Clause.TAIL).indexes().filter(this::isSample).forEach(this::checkRepeatable);
    Set<String> clockColumns = clockColumns(block);
    for (Span operand : block.operands()) {
      if (readsClock(operand, clockColumns)) {
        throw new WinnowException(
            UNSUPPORTED,
            "An expensive function or its condition cannot read the clock, because the block runs"
                + " twice and the time would differ. Pass the time as a parameter or a literal.");
      }
    }
  }

  /** A subquery's select list sets a variable alike in each run, if the variable starts alike. */
  private void checkVariables(Expensive block) {
    IntPredicate isScanned = i -> block.scanned().stream().anyMatch(span -> span.contains(i));
    for (int assigned :
        tokens.all().indexes().filter(i -> Assignments.isAssigned(tokens, i)).toArray()) {
      String name = tokens.get(assigned).name();
      boolean isRead =
          tokens
              .all()
              .indexes()
              .filter(isScanned)
              .anyMatch(
                  i -> Assignments.isVariable(tokens, i) && tokens.get(i).name().equals(name));
      boolean isInSource =
          isScanned.test(assigned)
              && !block.block().get(Clause.WHERE).contains(assigned)
              && tree.isIn(Clause.SELECT, assigned);
      if (isRead && !isInSource) {
        throw differs(
            "A variable that the statement sets with :=",
            "Number the rows with ROW_NUMBER() in a subquery.");
      }
    }
  }

  private void checkRepeatable(int i) {
    WinnowException refusal = refusalAt(i);
    if (refusal != null) {
      throw refusal;
    }
  }

  /** Whether a token is known to give another value in each run. */
  public boolean isVolatile(int i) {
    return refusalAt(i) != null || tokens.get(i).isAny(":=", "SKIP");
  }

  private @Nullable WinnowException refusalAt(int i) {
    Token token = tokens.get(i);
    Token next = tokens.get(i + 1);
    if ((token.isAny(VOLATILE_FUNCTIONS) && next.is("(")) || token.is("ROWNUM")) {
      return differs(
          token.name(), "Store its results in a table first, or use it outside the block.");
    }
    if (token.is("NEXT") && next.is("VALUE") && tokens.get(i + 2).is("FOR")) {
      return differs("NEXT VALUE FOR", "Use it outside the block.");
    }
    if (isSample(i) && !isSeeded(i)) {
      return differs(
          "A sample with no seed", "Add REPEATABLE (1), or store the sample in a table.");
    }
    if (token.is("SAMPLE") && isSample(i)) {
      return differs("USING SAMPLE", "Store the sample in a table first.");
    }
    boolean changesData =
        token.is("(")
            && next.isAny("INSERT", "UPDATE", "DELETE", "MERGE")
            && !tokens.get(i + 2).is("(");
    return changesData
        ? differs("A source that changes data", "Run that statement first, on its own.")
        : null;
  }

  private boolean isSample(int i) {
    return tokens.get(i).is("TABLESAMPLE")
        || (tokens.get(i).is("SAMPLE") && tokens.get(i - 1).is("USING"));
  }

  private boolean isSeeded(int sample) {
    return IntStream.iterate(sample, tokens::next)
        .limit(5)
        .anyMatch(i -> tokens.get(i).is("REPEATABLE"));
  }

  /** The names that subqueries give to values of the clock, followed from one to the next. */
  private Set<String> clockColumns(Expensive block) {
    List<Span> items =
        tree.blocks().stream()
            .filter(inner -> block.scanned().stream().anyMatch(s -> s.contains(inner.keyword())))
            .flatMap(inner -> tokens.splitAtCommas(inner.get(Clause.SELECT)).stream())
            .filter(item -> tokens.get(nameOf(item)).isName())
            .toList();
    Set<String> names = new HashSet<>();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Span item : items) {
        grew |= readsClock(item, names) && names.add(tokens.get(nameOf(item)).name());
      }
    }
    return names;
  }

  /** With no alias, PostgreSQL names a column after its function. */
  private int nameOf(Span item) {
    return item.size() > 1
            && tokens.next(item.from() + 1) == item.to()
            && tokens.get(item.last()).is(")")
        ? item.from()
        : item.last();
  }

  private boolean readsClock(Span span, Set<String> clockColumns) {
    return span.indexes()
        .anyMatch(
            i ->
                isClock(tokens, i)
                    || (tokens.get(i).isName() && clockColumns.contains(tokens.get(i).name())));
  }

  public static boolean isClock(Tokens tokens, int i) {
    Token token = tokens.get(i);
    if (token.isAny(CLOCK_WORDS)) {
      return true;
    }
    if (token.kind() != Token.Kind.WORD || !tokens.get(i + 1).is("(")) {
      return false;
    }
    Span arguments = tokens.inside(i + 1);
    return token.isAny(CLOCK_FUNCTIONS)
        || (token.isAny(CLOCK_WITHOUT_ARGUMENTS) && arguments.isEmpty())
        || (token.is("AGE") && tokens.splitAtCommas(arguments).size() == 1)
        || (token.isAny(TAKE_NOW)
            && arguments.indexes().anyMatch(a -> tokens.get(a).name().equals("'now'")));
  }

  private static WinnowException differs(String what, String advice) {
    return new WinnowException(
        UNSUPPORTED,
        "%s cannot feed an expensive function, because the block runs twice and would give other rows each time. %s"
            .formatted(what, advice));
  }
}
