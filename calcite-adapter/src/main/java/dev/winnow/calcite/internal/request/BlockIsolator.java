package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.BranchConditions;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.block.TermParser;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Parts a statement's calls into filters and values, and refuses what cannot be scanned. */
final class BlockIsolator {
  private final BlockTree tree;
  private final Tokens tokens;
  private final Vocabulary vocabulary;
  private final boolean estimating;
  private final boolean hasValues;
  private final Map<Block, List<Call>> conditionCalls = new LinkedHashMap<>();
  private final List<Call> valueCalls = new ArrayList<>();
  private final HintOwners hints;

  BlockIsolator(
      BlockTree tree,
      Vocabulary vocabulary,
      PlacedHints comments,
      boolean estimating,
      boolean hasValues) {
    this.hasValues = hasValues;
    this.tree = tree;
    this.tokens = tree.tokens();
    this.vocabulary = vocabulary;
    this.estimating = estimating;
    hints = new HintOwners(tree, vocabulary, comments, conditionCalls);
  }

  List<Expensive> isolate(List<Call> calls) {
    for (Call call : calls) {
      if (tree.isIn(Clause.WHERE, call.span().from())) {
        conditionCalls
            .computeIfAbsent(
                tree.blockAt(call.span().from()).orElseThrow(), unused -> new ArrayList<>())
            .add(call);
      } else if (isMarker(call)) {
        throw ApproxMarker.misplaced();
      } else {
        valueCalls.add(call);
      }
    }
    List<Expensive> parts = new ArrayList<>();
    conditionCalls.forEach((block, own) -> filterOf(block, own).ifPresent(parts::add));
    valueCalls.removeIf(this::livesInBackend);
    if (!parts.isEmpty() || !valueCalls.isEmpty()) {
      rejectChangesInWith();
    }
    parts.addAll(new ValueFinder(tree, vocabulary, hints).group(valueCalls));
    hints.check(parts);
    parts.forEach(this::rejectRecursion);
    parts.forEach(new Volatility(tree)::check);
    return parts;
  }

  /** What the backend runs to list the rows of a block, and these further spans. */
  static List<Span> scanned(BlockTree tree, Block block, List<Span> further) {
    List<Span> scanned = new ArrayList<>(block.sources());
    scanned.add(block.get(Clause.WHERE));
    scanned.addAll(further);
    for (Block inner = block;
        OuterScope.isNamedIn(tree, inner) && OuterScope.of(tree, inner).isPresent(); ) {
      inner = OuterScope.of(tree, inner).orElseThrow().block();
      scanned.addAll(inner.sources());
    }
    tree.commonTablesReadBy(scanned).forEach(table -> scanned.add(table.body()));
    return scanned;
  }

  private Optional<ExpensiveBlock> filterOf(Block block, List<Call> callsAndMarkers) {
    List<Call> all = callsAndMarkers.stream().filter(call -> !isMarker(call)).toList();
    List<Call> markers = callsAndMarkers.stream().filter(BlockIsolator::isMarker).toList();
    if (all.isEmpty()) {
      throw nothingExpensive("winnow_approx", vocabulary);
    }
    WrittenHint hint = hints.ofFilter(block);
    if (hint == null && !estimating && all.stream().allMatch(this::livesInBackend)) {
      return Optional.empty();
    }
    List<Call> own = new ArrayList<>(all.stream().filter(call -> !isNested(call, all)).toList());
    if (hasValues
        && markers.isEmpty()
        && !hints.isApproximate(hint)
        && !estimating
        && !RowLimit.isIn(tokens, block)) {
      for (Span conjunct : tree.conjuncts(block.get(Clause.WHERE))) {
        if (needsSteps(conjunct, all)) {
          own.removeIf(call -> conjunct.contains(call.span()));
        }
      }
    }
    all.stream().filter(call -> !own.contains(call)).forEach(valueCalls::add);
    if (own.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new ExpensiveBlock(
            block,
            conjuncts(block, own, markers),
            List.copyOf(own),
            hint,
            new Probes(tree).isUnread(own.get(0).span().from()),
            scanned(tree, block, List.of())));
  }

  /**
   * Whether a condition is cheaper as values. A filter gets all answers of a predicate at once,
   * even for a branch that is not taken, and needs an argument's call for all rows before it
   * starts.
   */
  private boolean needsSteps(Span conjunct, List<Call> all) {
    List<Call> inside = all.stream().filter(call -> conjunct.contains(call.span())).toList();
    return inside.stream().noneMatch(this::livesInBackend)
        && new TermParser(tokens, inside)
            .parse(conjunct)
            .leaves()
            .anyMatch(
                leaf ->
                    inside.stream()
                        .anyMatch(
                            call ->
                                isNested(call, inside)
                                    || !new BranchConditions(
                                            tokens,
                                            new Splice(tokens),
                                            call.span(),
                                            span -> true,
                                            name -> false)
                                        .in(leaf, true)
                                        .isEmpty()));
  }

  private static boolean isNested(Call call, List<Call> all) {
    return all.stream()
        .anyMatch(outer -> !outer.equals(call) && outer.span().contains(call.span()));
  }

  private List<ExpensiveBlock.Conjunct> conjuncts(Block block, List<Call> own, List<Call> markers) {
    TermParser parser = new TermParser(tokens, own);
    List<ExpensiveBlock.Conjunct> conjuncts = new ArrayList<>();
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
        conjuncts.add(new ExpensiveBlock.Conjunct(span, condition, term));
      } else {
        conjuncts.add(new ExpensiveBlock.Conjunct(span, span, parser.parse(span)));
      }
    }
    if (markersSeen != markers.size()) {
      throw ApproxMarker.misplaced();
    }
    return conjuncts;
  }

  private void rejectChangesInWith() {
    if (tree.commonTables().stream()
        .anyMatch(
            table ->
                tokens.get(table.body().from()).isAny("INSERT", "UPDATE", "DELETE", "MERGE"))) {
      throw new WinnowException(
          UNSUPPORTED,
          "An expensive function cannot share a statement with a WITH entry that changes data. Run"
              + " the two as separate statements.");
    }
  }

  private void rejectRecursion(Expensive part) {
    int token = part.calls().get(0).span().from();
    if (tree.commonTablesReadBy(part.scanned()).stream()
        .anyMatch(table -> table.body().contains(token))) {
      throw new WinnowException(
          UNSUPPORTED,
          "An expensive function cannot stand in a recursive term, whose rows are not known in"
              + " advance. Call it in a WITH entry of its own, over the table that the recursion"
              + " reads, and recurse over that.");
    }
  }

  static WinnowException nothingExpensive(String subject, Vocabulary vocabulary) {
    return new WinnowException(
        BAD_HINT,
        subject
            + " covers no expensive function: one must stand in the same SELECT, or in a subquery"
            + " that only it reads. "
            + (vocabulary.functions().isEmpty()
                ? "No function is declared; name the YAML file that declares it in the setting"
                    + " winnow.config."
                : "Declared are: "
                    + String.join(", ", new TreeSet<>(vocabulary.functions()))
                    + "."));
  }

  private boolean livesInBackend(Call call) {
    return vocabulary.livesInBackend().test(call.function());
  }

  static boolean isMarker(Call call) {
    return call.function().equals(ApproxMarker.NAME);
  }
}
