package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.summary.Unknown;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Prospect;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.estimate.Draw;
import dev.winnow.internal.estimate.Listing;
import dev.winnow.jdbc.internal.offer.CallPrice;
import dev.winnow.jdbc.internal.offer.Offers;
import dev.winnow.jdbc.internal.operator.BackendChecks;
import dev.winnow.jdbc.internal.operator.KeptAnswers;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.session.Execution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs of one query, with the way to their answers. */
final class BackendDraw implements Draw, AutoCloseable {
  /** What a query gave. */
  record Listed(DrawnInputs inputs, Listing listing) {}

  private final Listed listed;
  private final Questions questions;
  private final Asked asked;
  private final @Nullable Evaluation filter;
  private final Map<ExpensiveValue, KeptAnswers> values;
  private final Outcomes outcomes;
  private final double[][] positions;
  private final Offers offers;
  private Clues clues;

  private BackendDraw(
      Execution execution,
      ScanShape shape,
      Listed listed,
      Questions questions,
      Asked asked,
      @Nullable Evaluation filter,
      Map<ExpensiveValue, KeptAnswers> values,
      Outcomes outcomes) {
    this.listed = listed;
    this.questions = questions;
    this.asked = asked;
    this.filter = filter;
    this.values = values;
    this.outcomes = outcomes;
    positions =
        new double[questions.firstUnknown() + questions.summary().unknowns().size()]
            [listed.inputs().size()];
    offers =
        Offers.of(
            execution,
            shape,
            listed.inputs(),
            new CallPrice(
                questions.functions(),
                execution.meter(),
                () ->
                    evaluations().stream()
                        .map(Evaluation::timeCalling)
                        .reduce(Duration.ZERO, Duration::plus)));
    clues = offers.clues();
  }

  /** Starts from the answers that are at hand. */
  static BackendDraw recalling(
      Execution execution, PlannedEstimate plan, Listed listed, Asked asked) {
    Questions questions = plan.questions();
    DrawnInputs inputs = listed.inputs();
    ApproximateFilter filter = questions.filter();
    Evaluation evaluation =
        filter == null
            ? null
            : Evaluation.recalling(
                new SkeletonTranslator(
                        (CandidateScan) filter.getInput(),
                        filter.condition(),
                        new BackendChecks(
                            execution,
                            plan.sourceRows(),
                            plan.sql().key(),
                            inputs::keysOf,
                            asked.nearMisses()))
                    .translate(filter.condition()),
                inputs.firstValues(questions.ofFilter().size()),
                execution.meter());
    Map<ExpensiveValue, KeptAnswers> values = new LinkedHashMap<>();
    for (ExpensiveValue value : questions.summary().values()) {
      Condition.CallSite site = questions.siteAmongAll(value, plan.sourceRows().tokens());
      KeptAnswers answers = KeptAnswers.recalling(site, inputs, execution.meter());
      if (!site.function()
          .transport()
          .mayAnswerNull()) { // these are free, and an input that is left must not be one
        answers
            .evaluation()
            .oracle()
            .ask(
                Purpose.BAND,
                IntStream.range(0, inputs.size())
                    .filter(
                        input ->
                            site.function()
                                .transport()
                                .isNullFor(site.arguments().apply(inputs.values(input))))
                    .toArray());
      }
      values.put(value, answers);
    }
    BackendDraw draw =
        new BackendDraw(
            execution,
            plan.sql().shape(),
            listed,
            questions,
            asked,
            evaluation,
            values,
            plan.outcomes());
    for (int question = 0; question < draw.positions.length; question++) {
      Evaluation own = draw.evaluationOf(question);
      Arrays.fill(draw.positions[question], Double.NaN);
      draw.read(
          question,
          IntStream.range(0, inputs.size())
              .filter(input -> own.verdict(input) != Verdict.UNKNOWN)
              .toArray());
    }
    return draw;
  }

  @Override
  public Listing listing() {
    return listed.listing();
  }

  @Override
  public Clues clues() {
    return clues;
  }

  /** They are judged by the first question, and a scale by its halves. */
  @Override
  public boolean buyClues(double furtherCalls) {
    if (clues.offers().isEmpty()) {
      return false;
    }
    int[] labelled =
        IntStream.range(0, inputs().size())
            .filter(input -> !Double.isNaN(positions[0][input]))
            .toArray();
    Optional<Clues> bought =
        clues.afterBuying(
            new Prospect(
                labelled,
                Arrays.stream(labelled)
                    .map(input -> (int) Math.round(positions[0][input]))
                    .toArray(),
                furtherCalls,
                null));
    clues = bought.orElse(clues);
    return bought.isPresent();
  }

  Offers offers() {
    return offers;
  }

  @Override
  public double known(int question, int input) {
    return positions[question][input];
  }

  @Override
  public boolean isOwn(int input) {
    return asked.has(inputs().key(input));
  }

  @Override
  public double[] ask(Purpose purpose, int question, int[] some) {
    evaluationOf(question).oracle().ask(purpose, some);
    Arrays.stream(some).forEach(input -> asked.add(inputs(), input));
    return read(question, some);
  }

  @Override
  public void witness(int input) {
    asked.addWitness(answersOf(input));
  }

  DrawnInputs inputs() {
    return listed.inputs();
  }

  boolean passesFilter(int input) {
    return filter == null || filter.verdict(input) == Verdict.MATCH;
  }

  /** All that is known of an input by now. */
  AnsweredInput answersOf(int input) {
    List<@Nullable Object> answers = new ArrayList<>();
    values.values().forEach(value -> answers.add(value.of(input)));
    return new AnsweredInput(
        inputs().key(input),
        Arrays.stream(positions).map(ofQuestion -> ofQuestion[input]).toList(),
        answers);
  }

  List<Evaluation> evaluations() {
    return Stream.concat(
            Stream.ofNullable(filter), values.values().stream().map(KeptAnswers::evaluation))
        .toList();
  }

  @Override
  public void close() {
    inputs().close();
  }

  private double[] read(int question, int[] answered) {
    double[] found;
    if (question < questions.firstUnknown()) {
      found = Arrays.stream(answered).mapToDouble(input -> passesFilter(input) ? 0 : 1).toArray();
    } else {
      List<@Nullable Object> answers = new ArrayList<>();
      Arrays.stream(answered).forEach(input -> answers.add(answersFor(question).of(input)));
      found = outcomes.of(unknown(question), answers);
    }
    for (int i = 0; i < answered.length; i++) {
      positions[question][answered[i]] = found[i];
    }
    return found;
  }

  private Evaluation evaluationOf(int question) {
    return question < questions.firstUnknown()
        ? requireNonNull(filter)
        : answersFor(question).evaluation();
  }

  private KeptAnswers answersFor(int question) {
    return requireNonNull(values.get(unknown(question).value()));
  }

  private Unknown unknown(int question) {
    return questions.summary().unknowns().get(question - questions.firstUnknown());
  }
}
