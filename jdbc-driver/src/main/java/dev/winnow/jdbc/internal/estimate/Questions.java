package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.OnBadRow;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.flow.Root;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.ComparedTexts;
import dev.winnow.calcite.internal.plan.ExpensiveOperator;
import dev.winnow.calcite.internal.plan.ExpensiveProject;
import dev.winnow.calcite.internal.plan.Placeholder;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.calcite.internal.summary.Unknown;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.estimate.Question;
import dev.winnow.internal.estimate.Scenarios;
import dev.winnow.jdbc.internal.operator.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What only calls can tell of an input: whether it passes the filter, and then each of the
 * summary's unknowns.
 */
final class Questions {
  private final Summary summary;
  private final @Nullable ApproximateFilter filter;
  private final Map<ExpensiveValue, ExpensiveProject> projects;
  private final List<Placeholder> scanned = new ArrayList<>();

  private Questions(
      Summary summary,
      @Nullable ApproximateFilter filter,
      Map<ExpensiveValue, ExpensiveProject> projects) {
    this.summary = summary;
    this.filter = filter;
    this.projects = projects;
  }

  /** Has Calcite plan each part by itself, for its condition or its call. */
  static Questions of(Draft draft, Summary summary, BlockContext context) {
    Tokens tokens = draft.query().tokens();
    ExpensiveBlock block = summary.filter();
    Map<ExpensiveValue, ExpensiveProject> projects = new LinkedHashMap<>();
    for (ExpensiveValue value : summary.values()) {
      value
          .calls()
          .forEach(
              call ->
                  ComparedTexts.rejectWordsForNumbers(
                      tokens,
                      new Term.Test(
                          Root.of(draft.query().tree(), value.block(), call.span()).span(),
                          List.of(call)),
                      context));
      projects.put(
          value,
          (ExpensiveProject)
              requireNonNull(
                  SkeletonPlanner.plan(
                          Skeleton.of(tokens, value.call(), List.of(), context), List.of())
                      .operator()));
    }
    Questions questions =
        new Questions(
            summary,
            block == null
                ? null
                : (ApproximateFilter)
                    SkeletonPlanner.plan(
                            Skeleton.of(tokens, block, List.of(), Hint.exact(), context), List.of())
                        .operator(),
            projects);
    questions.scanned.addAll(questions.ofFilter());
    summary
        .values()
        .forEach(
            value ->
                questions.ofValue(value).stream()
                    .filter(column -> questions.placeOf(column, tokens) < 0)
                    .forEach(questions.scanned::add));
    return questions;
  }

  Summary summary() {
    return summary;
  }

  @Nullable ApproximateFilter filter() {
    return filter;
  }

  /** All that an input is made of. The filter's columns come first. */
  List<Placeholder> scanned() {
    return scanned;
  }

  /** The number of the summary's first unknown. */
  int firstUnknown() {
    return filter == null ? 0 : 1;
  }

  /**
   * In a draw, an unknown that shapes the groups is always asked, since the input's other rows are
   * not seen.
   */
  Scenarios scenarios(boolean isDrawn) {
    boolean isAlwaysAsked = isDrawn && summary.isRestricted();
    List<Question> questions =
        new ArrayList<>(filter == null ? List.of() : List.of(Question.CONDITION));
    for (Unknown unknown : summary.unknowns()) {
      DeclaredFunction function = site(unknown.value()).function();
      boolean mayBeNull =
          unknown instanceof Unknown.Comparison
              || function.transport().mayAnswerNull()
              || function.options().onBadRow() == OnBadRow.SKIP;
      questions.add(
          new Question(
              unknown.outcomes(), unknown instanceof Unknown.Scale, mayBeNull, isAlwaysAsked));
    }
    return new Scenarios(questions);
  }

  /** Those in which an input passes the filter. */
  int[] passingScenarios() {
    Scenarios all = scenarios(false);
    return IntStream.range(0, all.count())
        .filter(scenario -> filter == null || all.outcome(scenario, 0) == 0)
        .toArray();
  }

  List<DeclaredFunction> functions() {
    return Stream.concat(
            filter == null ? Stream.empty() : filter.functions().stream(),
            summary.values().stream().map(value -> site(value).function()))
        .distinct()
        .toList();
  }

  int mostCallsPerInput() {
    return summary.values().size()
        + (filter == null ? 0 : ExpensiveOperator.callsIn(filter.condition()).size());
  }

  /** How a value's call gets its arguments from all of an input's values. */
  Condition.CallSite siteAmongAll(ExpensiveValue value, Tokens tokens) {
    Condition.CallSite own = site(value);
    int[] places = ofValue(value).stream().mapToInt(column -> placeOf(column, tokens)).toArray();
    return new Condition.CallSite(
        own.function(),
        values -> {
          List<@Nullable Object> picked = new ArrayList<>();
          Arrays.stream(places).forEach(place -> picked.add(values.get(place)));
          return own.arguments().apply(picked);
        });
  }

  List<Placeholder> ofFilter() {
    return filter == null
        ? List.of()
        : SkeletonTranslator.scannedColumns((CandidateScan) filter.getInput(), filter.condition());
  }

  private Condition.CallSite site(ExpensiveValue value) {
    ExpensiveProject project = requireNonNull(projects.get(value));
    return SkeletonTranslator.siteOf((CandidateScan) project.getInput(), project.call());
  }

  private List<Placeholder> ofValue(ExpensiveValue value) {
    ExpensiveProject project = requireNonNull(projects.get(value));
    return SkeletonTranslator.scannedColumns((CandidateScan) project.getInput(), project.call());
  }

  private int placeOf(Placeholder column, Tokens tokens) {
    Splice written = new Splice(tokens);
    return IntStream.range(0, scanned.size())
        .filter(
            i ->
                scanned.get(i).kind() == column.kind()
                    && written.sql(scanned.get(i).span()).equals(written.sql(column.span())))
        .findFirst()
        .orElse(-1);
  }
}
