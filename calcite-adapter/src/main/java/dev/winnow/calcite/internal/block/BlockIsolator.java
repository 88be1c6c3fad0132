package dev.winnow.calcite.internal.block;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.ExpensiveBlock.Conjunct;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gives each call and each hint to its block, and refuses those that stand in the wrong place. */
final class BlockIsolator {
  private final BlockTree tree;
  private final Tokens tokens;
  private final Vocabulary vocabulary;
  private final List<Call> calls;
  private final PlacedHints hints;
  private final boolean estimating;

  BlockIsolator(
      BlockTree tree,
      Vocabulary vocabulary,
      List<Call> calls,
      PlacedHints hints,
      boolean estimating) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.vocabulary = vocabulary;
    this.calls = calls;
    this.hints = hints;
    this.estimating = estimating;
  }

  List<ExpensiveBlock> isolate() {
    Map<Block, List<Call>> callsByBlock = new LinkedHashMap<>();
    for (Call call : calls) {
      Block block = tree.blockAt(call.span().from()).orElse(null);
      Clause clause = block == null ? null : block.clauseAt(call.span().from()).orElse(null);
      if (block != null && clause == Clause.WHERE) {
        callsByBlock.computeIfAbsent(block, unused -> new ArrayList<>()).add(call);
      } else if (!livesInBackend(call)) {
        throw outsideWhere(call, clause);
      }
    }
    checkHintPlaces(callsByBlock.keySet());
    List<ExpensiveBlock> blocks = new ArrayList<>();
    callsByBlock.forEach((block, own) -> isolate(block, own).ifPresent(blocks::add));
    return blocks;
  }

  private Optional<ExpensiveBlock> isolate(Block block, List<Call> callsAndMarkers) {
    List<Call> own = callsAndMarkers.stream().filter(call -> !isMarker(call)).toList();
    List<Call> markers = callsAndMarkers.stream().filter(BlockIsolator::isMarker).toList();
    if (own.isEmpty()) {
      throw nothingExpensive("winnow_approx", vocabulary);
    }
    WrittenHint hint = hint(block, markers);
    if (hint == null && !estimating && own.stream().allMatch(this::livesInBackend)) {
      return Optional.empty();
    }
    checkNotNested(own);
    List<Span> scanned = new ArrayList<>(block.sources());
    scanned.add(block.get(Clause.WHERE));
    checkCommonTables(block, scanned);
    tree.commonTablesReadBy(scanned).forEach(table -> scanned.add(table.body()));
    boolean unread = new Probes(tree).isUnread(own.get(0).span().from());
    ExpensiveBlock isolated =
        new ExpensiveBlock(block, conjuncts(block, own, markers), own, hint, unread, scanned);
    new Volatility(tree).check(isolated);
    return Optional.of(isolated);
  }

  private List<Conjunct> conjuncts(Block block, List<Call> own, List<Call> markers) {
    TermParser parser = new TermParser(tokens, own);
    List<Conjunct> conjuncts = new ArrayList<>();
    int markersSeen = 0;
    for (Span span : parser.conjuncts(block.get(Clause.WHERE))) {
      if (span.isEmpty()) {
        throw new WinnowException(
            BAD_HINT, "The WHERE clause has an AND with no condition beside it.");
      }
      if (markers.size() == 1 && ApproxMarker.isWhole(tokens, markers.get(0), span)) {
        markersSeen++;
        Span condition = markers.get(0).arguments().get(0);
        Term term = parser.parse(condition);
        if (term instanceof Term.Cheap) {
          throw nothingExpensive("winnow_approx", vocabulary);
        }
        conjuncts.add(new Conjunct(span, condition, term));
      } else {
        conjuncts.add(new Conjunct(span, span, parser.parse(span)));
      }
    }
    if (markersSeen != markers.size()) {
      throw ApproxMarker.misplaced();
    }
    return conjuncts;
  }

  private @Nullable WrittenHint hint(Block block, List<Call> markers) {
    Map<String, String> options = hints.after(block.keyword());
    if (options != null && !markers.isEmpty()) {
      throw new WinnowException(
          BAD_HINT, "This block has both a hint and winnow_approx. Keep one of them.");
    }
    WrittenHint hint = options == null ? null : new WrittenHint(options, Map.of());
    hint = markers.isEmpty() ? hint : ApproxMarker.hint(tokens, markers.get(0));
    String obstacle = obstacleToApproximation(block);
    if (hint == null) {
      boolean byDefault = vocabulary.approximatesByDefault() && obstacle == null;
      return byDefault ? new WrittenHint(Map.of(), Map.of()) : null;
    }
    if (hint.mayApproximate(vocabulary.defaults()) && obstacle != null) {
      throw new WinnowException(UNSUPPORTED, obstacle);
    }
    return hint;
  }

  private @Nullable String obstacleToApproximation(Block block) {
    if (tree.verb().isAny("UPDATE", "DELETE", "MERGE")) {
      return "An approximate "
          + tree.verb().text()
          + " would change rows that do not match. Use /*+ EXACT */, or select the rows into a"
          + " table and review them first.";
    }
    if (Negation.surrounds(tree, block)) {
      return "A hint cannot stand under NOT IN or NOT EXISTS, or on the right of EXCEPT, where"
          + " missed rows turn into wrong ones. Negate the function itself, as in WHERE NOT"
          + " f(x), or use /*+ EXACT */.";
    }
    return null;
  }

  private void checkHintPlaces(Set<Block> expensive) {
    for (int token : hints.precedingTokens()) {
      if (expensive.stream().anyMatch(block -> block.keyword() == token)) {
        continue;
      }
      if (expensive.isEmpty() || tokens.get(token).is("SELECT")) {
        Hint.of(requireNonNull(hints.after(token)), Map.of());
        throw nothingExpensive("The hint", vocabulary);
      }
      throw new WinnowException(
          BAD_HINT,
          "A hint must stand directly after the SELECT of the block whose WHERE calls the function,"
              + " as in SELECT /*+ APPROX(...) */ DISTINCT ...");
    }
  }

  private void checkCommonTables(Block block, List<Span> scanned) {
    for (CommonTable table : tree.commonTables()) {
      if (tokens.get(table.body().from()).isAny("INSERT", "UPDATE", "DELETE", "MERGE")) {
        throw dataModifyingWith();
      }
    }
    for (CommonTable table : tree.commonTablesReadBy(scanned)) {
      if (table.body().contains(block.keyword())) {
        throw new WinnowException(
            UNSUPPORTED,
            "An expensive function cannot stand in a recursive term, whose rows are not known in"
                + " advance. Filter in a WITH entry of its own, and recurse over that.");
      }
    }
  }

  private void checkNotNested(List<Call> own) {
    for (int i = 1; i < own.size(); i++) {
      if (own.get(i - 1).span().contains(own.get(i).span().from())) {
        throw new WinnowException(
            UNSUPPORTED,
            "%s stands in an argument of %s, and Winnow cannot chain calls. Declare one function that does both."
                .formatted(own.get(i).function(), own.get(i - 1).function()));
      }
    }
  }

  private WinnowException outsideWhere(Call call, @Nullable Clause clause) {
    if (isMarker(call)) {
      return ApproxMarker.misplaced();
    }
    if (clause == null
        && tree.commonTables().stream().anyMatch(t -> t.body().contains(call.span().from()))
        && !tokens.get(tokens.enclosing(call.span().from()) - 1).is("VALUES")) {
      return dataModifyingWith();
    }
    return new WinnowException(
        UNSUPPORTED,
        "%s is an expensive function, and may stand only in a WHERE condition, not in %s. Move it to the WHERE clause, if need be of a query round this one."
            .formatted(call.function(), clause == null ? "this place" : clause.label()));
  }

  private static WinnowException dataModifyingWith() {
    return new WinnowException(
        UNSUPPORTED,
        "An expensive function cannot share a statement with a WITH entry that changes data. Run"
            + " the two as separate statements.");
  }

  static WinnowException nothingExpensive(String subject, Vocabulary vocabulary) {
    return new WinnowException(
        BAD_HINT,
        subject
            + " covers no expensive function: one must stand in the WHERE clause of the same"
            + " SELECT. "
            + (vocabulary.functions().isEmpty()
                ? "No function is declared; name the YAML file that declares it in the setting"
                    + " winnow.config."
                : "Declared are: "
                    + String.join(", ", new TreeSet<>(vocabulary.functions()))
                    + "."));
  }

  private boolean livesInBackend(Call call) {
    return !isMarker(call) && vocabulary.livesInBackend().test(call.function());
  }

  private static boolean isMarker(Call call) {
    return call.function().equals(ApproxMarker.NAME);
  }
}
