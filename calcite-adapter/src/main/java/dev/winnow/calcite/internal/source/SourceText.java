package dev.winnow.calcite.internal.source;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Assignments;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.CommonTable;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.ApproxMarker;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.request.Volatility;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the text of a statement shows of whether a block reads the same rows in each run. */
public final class SourceText {
  /** Aggregation may pick either of two values that its collation holds equal. */
  private static final Set<String> MAY_VARY =
      Set.of("GROUP DISTINCT UNION INTERSECT EXCEPT MINUS SKIP TABLE NEXTVAL".split(" "));

  private static final Set<String> MIX_ROWS =
      Set.of("JOIN GROUP DISTINCT INTERSECT EXCEPT MINUS".split(" "));

  private static final Pattern CLOCK_TEXT =
      Pattern.compile("(?i)'\\s*(now|today|yesterday|tomorrow)\\s*'");

  private final Set<String> declaredFunctions;
  private final BlockTree tree;
  private final Tokens tokens;
  private final Map<List<Span>, List<OrderGap>> gaps = new HashMap<>();

  /** Declared functions are taken to give one answer for one tuple, as everywhere. */
  public SourceText(Request.Query query, Set<String> declaredFunctions) {
    this.declaredFunctions = declaredFunctions;
    this.tree = query.tree();
    this.tokens = query.tokens();
  }

  public List<OrderGap> gaps(List<Span> spans) {
    return gaps.computeIfAbsent(spans, unused -> OrderGaps.in(tree, spans));
  }

  /** Whether a span, or a WITH entry that it reads, is known to differ between runs. */
  public boolean isVolatile(Span span) {
    Volatility volatility = new Volatility(tree);
    return withCommonTables(List.of(span)).stream()
        .flatMapToInt(Span::indexes)
        .anyMatch(
            i ->
                volatility.isVolatile(i)
                    || (Assignments.isVariable(tokens, i)
                        && !Assignments.variables(tokens).isEmpty()));
  }

  /** Whether all that the spans compute is known to repeat, given their tables and their gaps. */
  public boolean isPlain(List<Span> spans) {
    return spans.stream().flatMapToInt(Span::indexes).noneMatch(this::mayVary);
  }

  /** The tables and views that the spans read, at any depth. */
  public List<SourceItem> relations(List<Span> spans) {
    return tree.blocks().stream()
        .flatMap(this::namedRelations)
        .filter(item -> spans.stream().anyMatch(span -> span.contains(item.name())))
        .toList();
  }

  /** The block's sources, if each is a table or a view. */
  public Optional<List<SourceItem>> directRelations(Block block) {
    List<SourceItem> items = SourceItem.all(tokens, block);
    return Optional.of(items)
        .filter(all -> !all.isEmpty() && all.size() == namedRelations(block).count());
  }

  /**
   * Whether rows may reach a gap in an order that was meant: that of a sorted subquery or view, of
   * a function's list, of a file, or of the parts of a UNION ALL. The standard promises none, but
   * people rely on it.
   */
  public boolean mayInheritOrder(
      OrderGap gap, Predicate<ColumnName> isSortedView, Predicate<ColumnName> isTable) {
    Block block = gap.block();
    if (gap.isOrdered() || (block != null && gap.ordersOutput() && !keepsRows(block))) {
      return false;
    }
    List<Span> read = withCommonTables(block == null ? List.of(gap.query()) : block.sources());
    int[] words = read.stream().flatMapToInt(Span::indexes).toArray();
    boolean listsItself =
        block != null
            && gap.ordersOutput()
            && block.get(Clause.SELECT).indexes().anyMatch(this::returnsSet);
    return listsItself
        || isSorted(block, read, isSortedView)
        || Arrays.stream(words).anyMatch(i -> returnsSet(i) || isTableFunction(i))
        || (Arrays.stream(words).anyMatch(i -> tokens.get(i).isAny("UNION", "VALUES") || isFile(i))
            && Arrays.stream(words).noneMatch(this::mixesRows)
            && namesIn(block, read).allMatch(isTable));
  }

  /** Whether a block reads a sorted subquery or view. */
  public boolean hasSortedSource(Block block, Predicate<ColumnName> isSortedView) {
    return isSorted(block, withCommonTables(block.sources()), isSortedView);
  }

  /** Whether a token starts the ORDER BY of a query, and not that of a window or an aggregate. */
  public static boolean sortsQuery(Tokens tokens, int i) {
    return tokens.get(i).is("ORDER")
        && (tokens.enclosing(i) < 0
            || tokens.get(tokens.enclosing(i) + 1).isAny("SELECT", "WITH", "FROM", "TABLE", "("));
  }

  /** Whether a token asks for rows with equal values to be put together. */
  public static boolean mergesRows(Tokens tokens, int i) {
    return tokens
            .get(i)
            .isAny("GROUP", "DISTINCT", "DISTINCTROW", "PARTITION", "INTERSECT", "EXCEPT")
        || (tokens.get(i).is("UNION") && !tokens.get(i + 1).is("ALL"));
  }

  private boolean isSorted(
      @Nullable Block block, List<Span> read, Predicate<ColumnName> isSortedView) {
    return read.stream().flatMapToInt(Span::indexes).anyMatch(i -> sortsQuery(tokens, i))
        || namesIn(block, read).anyMatch(isSortedView);
  }

  private Stream<ColumnName> namesIn(@Nullable Block block, List<Span> read) {
    return Stream.concat(Stream.ofNullable(block), blocksIn(read))
        .flatMap(this::namedRelations)
        .map(item -> requireNonNull(item.table()));
  }

  public List<Span> withCommonTables(List<Span> spans) {
    return Stream.concat(
            spans.stream(), tree.commonTablesReadBy(spans).stream().map(CommonTable::body))
        .toList();
  }

  /**
   * A function of the user's may give several rows too, and surely lists something if its block
   * reads no table.
   */
  private boolean returnsSet(int i) {
    return PureFunctions.returnsSet(tokens, i)
        || (PureFunctions.isOther(tokens, i)
            && tree.blockAt(i).filter(block -> block.sources().isEmpty()).isPresent());
  }

  private boolean isTableFunction(int i) {
    return tokens.get(i - 1).isAny("FROM", "JOIN", "LATERAL", ",", ".")
        && PureFunctions.isOther(tokens, i)
        && tree.blockAt(i).filter(block -> block.get(Clause.FROM).contains(i)).isPresent();
  }

  private boolean mixesRows(int i) {
    return tokens.get(i).isAny(MIX_ROWS)
        || (tokens.get(i).is("UNION") && !tokens.get(i + 1).is("ALL"));
  }

  /** Whether each row of the block's result comes from one row of its sources. */
  public boolean keepsRows(Block block) {
    int first = block.get(Clause.SELECT).from();
    return groupKeys(block).isEmpty()
        && !(tokens.get(first).isAny("DISTINCT", "DISTINCTROW") && !tokens.get(first + 1).is("ON"));
  }

  public Span groupKeys(Block block) {
    return Aggregation.of(tree, block).keys();
  }

  private boolean mayVary(int i) {
    Token token = tokens.get(i);
    if (Volatility.isClock(tokens, i)) {
      // In a condition it only lets rows come and go, as other transactions may.
      return !tree.isIn(Clause.WHERE, i);
    }
    if (PureFunctions.isOther(tokens, i)) {
      return !token.name().equals(ApproxMarker.NAME) && !declaredFunctions.contains(token.name());
    }
    return (token.isAny(MAY_VARY) && !tokens.get(i + 1).is("FROM"))
        || token.is(":=")
        || (token.kind() == Token.Kind.SYMBOL && token.text().endsWith("@@"))
        || isFile(i)
        || CLOCK_TEXT.matcher(token.text()).matches();
  }

  /** As in DuckDB's {@code FROM 'rows.parquet'}. */
  private boolean isFile(int i) {
    return tokens.get(i).kind() == Token.Kind.STRING && tokens.get(i - 1).isAny("FROM", "JOIN");
  }

  private Stream<Block> blocksIn(List<Span> spans) {
    return tree.blocks().stream()
        .filter(inner -> spans.stream().anyMatch(span -> span.contains(inner.keyword())));
  }

  private Stream<SourceItem> namedRelations(Block block) {
    return SourceItem.all(tokens, block).stream()
        .filter(item -> item.table() != null && !isCommonTable(item.table(), item.name().from()));
  }

  private boolean isCommonTable(ColumnName name, int token) {
    return name.parts().size() == 1
        && tree.commonTables().stream()
            .anyMatch(
                table ->
                    table.name().equalsIgnoreCase(name.last()) && table.isInScope(tokens, token));
  }
}
