package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.plan.BackendPredicate;
import dev.winnow.internal.calls.Digest;
import dev.winnow.jdbc.internal.operator.OutsideContent;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a decision is remembered under: all that could make the same text ask another question. */
final class DecisionKeys {
  private final Execution execution;
  private final PlannedFilter plan;
  private final ScannedInputs inputs;
  private final String statistics;
  private final List<Term.Test> backendTests;

  DecisionKeys(Execution execution, PlannedFilter plan, ScannedInputs inputs, String statistics) {
    this.execution = execution;
    this.plan = plan;
    this.inputs = inputs;
    this.statistics = statistics;
    backendTests = BackendPredicate.testsIn(plan.operator().condition());
  }

  /**
   * A key, and whether it holds all that the condition is known to depend on.
   *
   * @param isComplete false if some value cannot be had, as when a function takes the answer
   */
  record Key(Digest digest, boolean isComplete) {}

  Key current() throws SQLException {
    OutsideContent outside = OutsideContent.of(execution, plan.rows(), backendTests);
    List<@Nullable Object> parts = parts(plan.operator().hint().meaning());
    parts.add(plan.shape().valueTypes());
    parts.addAll(outside.hashes());
    return new Key(Digest.ofValues(parts), outside.isComplete());
  }

  /** Whether the backend judges answers, so that the session's settings may matter too. */
  boolean dependsOnBackend() {
    return !backendTests.isEmpty();
  }

  /**
   * The key of the first release. It leaves out types and outside values, so what it finds must be
   * checked. Empty where it could not be.
   */
  Optional<Digest> first() throws SQLException {
    return OutsideContent.isNone(plan.rows(), backendTests)
        ? Optional.of(Digest.ofValues(parts(firstSpelling(plan.operator().hint()))))
        : Optional.empty();
  }

  private static String firstSpelling(Hint hint) {
    Map<String, String> options = new TreeMap<>(hint.options());
    options.putIfAbsent("strategy", Hint.AUDITED);
    options.remove(Hint.COVERS);
    return options.toString();
  }

  /** The backend matters only where its collation does. */
  private List<@Nullable Object> parts(String hint) throws SQLException {
    boolean collated = !backendTests.isEmpty() || !inputs.key().isNumber();
    return new ArrayList<>(
        List.of(
            collated
                ? execution.backendIdentity()
                : execution.connection().getMetaData().getDatabaseProductName(),
            plan.operator().functions().stream()
                .map(function -> function.declaration().identity().toString())
                .toList(),
            plan.words(),
            plan.parameterValues(),
            hint,
            statistics,
            inputs.key().origin().name(),
            inputs.checksum().toString()));
  }
}
