package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.offer.CallPrice;
import dev.winnow.jdbc.internal.offer.Offers;
import dev.winnow.jdbc.internal.operator.BackendChecks;
import dev.winnow.jdbc.internal.operator.NearMisses;
import dev.winnow.jdbc.internal.scan.Rankable;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.List;
import java.util.Optional;

/**
 * A filter's condition over some inputs, with what is known of each and what could be bought to
 * rank them.
 *
 * @param offers empty where the inputs are ranked by their groups
 */
record ListedFilter(ScannedInputs inputs, Evaluation evaluation, Optional<Offers> offers) {
  /** Makes no call. */
  static ListedFilter of(
      Execution execution, PlannedFilter plan, ScannedInputs inputs, NearMisses nearMisses) {
    BackendChecks checks =
        new BackendChecks(
            execution,
            plan.rows(),
            inputs.key(),
            some -> SqlErrors.unchecked(() -> inputs.keysOf(some)),
            nearMisses);
    Condition condition =
        new SkeletonTranslator(
                (CandidateScan) plan.operator().getInput(), plan.operator().condition(), checks)
            .translate(plan.operator().condition());
    Evaluation evaluation = Evaluation.recalling(condition, inputs, execution.meter());
    CallPrice price =
        new CallPrice(plan.operator().functions(), execution.meter(), evaluation::timeCalling);
    return new ListedFilter(
        inputs,
        evaluation,
        inputs instanceof Rankable rankable
            ? Optional.of(Offers.of(execution, plan.shape(), rankable, price))
            : Optional.empty());
  }

  Candidates candidates() {
    return offers.map(own -> inputs.candidates().with(own.clues())).orElse(inputs.candidates());
  }

  /** On the clues that a run did not buy. */
  List<String> notes() {
    return offers.map(Offers::notes).orElse(List.of());
  }
}
