package dev.winnow.jdbc.internal.project;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.labels.Labelling;
import dev.winnow.internal.labels.Labels;
import dev.winnow.jdbc.internal.offer.CallPrice;
import dev.winnow.jdbc.internal.offer.Offers;
import dev.winnow.jdbc.internal.operator.DecisionMemory;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.operator.StoredText;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@code accuracy=}: predicts a value for some inputs, unless an earlier statement has done so for
 * the same.
 */
final class Predictor {
  private static final DecisionMemory<Predictions> MEMORY =
      new DecisionMemory<>(predictions -> 2L * predictions.labels().length);
  private static final List<Double> QUOTED = List.of(0.8, 0.9, 0.95, 0.99, 1.0);

  private final Execution execution;
  private final PlannedProject plan;
  private final Hint hint;
  private final ValueInputs inputs;
  private final Offers offers;
  private boolean decidedHere;

  Predictor(Execution execution, PlannedProject plan, Hint hint, ValueInputs inputs) {
    this.execution = execution;
    this.plan = plan;
    this.hint = hint;
    this.inputs = inputs;
    offers =
        Offers.of(
            execution,
            plan.scanPlan().shape(),
            inputs.scan(),
            new CallPrice(
                List.of(plan.site().function()),
                execution.meter(),
                inputs.evaluation()::timeCalling));
  }

  Hint hint() {
    return hint;
  }

  Predictions predict(long seed, UnhintedCalls allowance, Notes notes) throws SQLException {
    if (inputs.scan().size() == 0) {
      return Predictions.none(seed);
    }
    List<DeclaredFunction> functions = List.of(plan.site().function());
    Digest key = key();
    Predictions predictions =
        MEMORY.recallOrDecide(
            key,
            functions,
            () -> decidedHere,
            execution.meter(),
            earlier -> true,
            () ->
                StoredText.load(functions, key, Predictions::read)
                    .orElseGet(
                        () -> {
                          Predictions made = decide(seed, allowance, notes);
                          StoredText.save(functions, key, made.text());
                          return made;
                        }));
    (decidedHere
            ? offers.notes()
            : List.of("The predictions of an earlier statement were used again."))
        .forEach(notes::note);
    return predictions;
  }

  Quote quote() {
    List<Double> accuracies =
        Stream.concat(Stream.of(hint.labelAccuracy()), QUOTED.stream()).distinct().toList();
    List<Long> calls =
        Labelling.forecast(
            candidates(),
            new KeptLabels(inputs, plan.site()),
            accuracies,
            hint.accuracy().rho(),
            hint.seed().orElse(0));
    long most = inputs.evaluation().mostCalls();
    return offers.quote(
        accuracies.stream()
            .sorted()
            .map(
                accuracy ->
                    Quote.Price.ofLabels(
                        hint.accuracy().rho(),
                        accuracy,
                        accuracy == 1
                            ? most
                            : Math.min(most, calls.get(accuracies.indexOf(accuracy)))))
            .toList(),
        List.of(),
        List.of());
  }

  /** Nobody has agreed to pay for all inputs, so that counts as if there were no hint. */
  private Predictions decide(long seed, UnhintedCalls allowance, Notes notes) {
    decidedHere = true;
    KeptLabels oracle = new KeptLabels(inputs, plan.site());
    Optional<Labels> labels =
        Labelling.run(candidates(), oracle, hint.labelAccuracy(), hint.accuracy().rho(), seed);
    if (labels.isEmpty()) {
      String reason = plan.site().function().name() + " has too many different answers to predict";
      long calls = inputs.evaluation().mostCalls();
      if (calls > allowance.left()) {
        throw new WinnowException(
            LIMIT_REACHED,
            String.format(
                Locale.ROOT,
                "%s, and the rest would take %,d calls. Give it choices, or write /*+ EXACT */ to"
                    + " pay for them all. The answers so far are remembered.",
                reason,
                calls));
      }
      allowance.count(calls);
      notes.caution(reason + ", so every row was paid for.");
    }
    return labels
        .map(made -> Predictions.of(made, oracle.distinct(), seed))
        .orElse(Predictions.none(seed));
  }

  private Candidates candidates() {
    return inputs.scan().candidates().with(offers.clues());
  }

  /** One input's arguments show the constants, and where each column goes. */
  private Digest key() {
    FullScan scan = inputs.scan();
    return Digest.ofValues(
        List.of(
            "predictions",
            execution.backendIdentity(),
            plan.site().function().declaration().identity().toString(),
            plan.text(),
            plan.site().arguments().apply(scan.values(0)),
            hint.meaning(),
            plan.scanPlan().shape().valueTypes(),
            scan.key().origin().name(),
            scan.checksum().toString()));
  }
}
