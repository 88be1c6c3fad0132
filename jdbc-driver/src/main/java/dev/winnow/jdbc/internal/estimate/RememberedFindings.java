package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.BackendPredicate;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.DecisionMemory;
import dev.winnow.jdbc.internal.operator.OutsideContent;
import dev.winnow.jdbc.internal.operator.StoredText;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a statement the numbers of an earlier one that asked the same of the same rows. */
final class RememberedFindings {
  private static final int CHARACTERS_EACH = 100;
  private static final DecisionMemory<Finding> MEMORY =
      new DecisionMemory<>(
          finding ->
              (long) CHARACTERS_EACH
                  * (finding.kept().size() + finding.probes().size() + finding.numbers().size()));

  private final Execution execution;
  private final PlannedEstimate plan;
  private final BackendRows rows;
  private final List<DeclaredFunction> functions;
  private boolean isNew;

  /** The last that was checked, with its inputs' answers. */
  private @Nullable Finding confirmed;

  RememberedFindings(Execution execution, PlannedEstimate plan, BackendRows rows) {
    this.execution = execution;
    this.plan = plan;
    this.rows = rows;
    functions = plan.questions().functions();
  }

  Finding recallOrFind(Totals totals, Supplier<Finding> find) throws SQLException {
    ApproximateFilter filter = plan.questions().filter();
    OutsideContent outside =
        OutsideContent.of(
            execution,
            plan.sourceRows(),
            filter == null ? List.of() : BackendPredicate.testsIn(filter.condition()));
    List<@Nullable Object> parts = new ArrayList<>(plan.question());
    parts.addAll(outside.hashes());
    parts.addAll(
        List.of(
            backendOrItsGroups(totals),
            totals.rows(),
            totals.checksum(),
            functions.stream()
                .map(
                    function ->
                        function.declaration().identity() + " " + function.options().range())
                .toList()));
    Digest key = Digest.ofValues(parts);
    boolean mayBeStored = plan.sql().key().isNumber(); // other keys spell out the arguments
    Finding finding =
        MEMORY.recallOrDecide(
            key,
            functions,
            () -> isNew,
            execution.meter(),
            this::stillHolds,
            () -> {
              Optional<Finding> stored =
                  mayBeStored
                      ? StoredText.load(functions, key, FindingText::read).filter(this::stillHolds)
                      : Optional.empty();
              if (stored.isPresent()) {
                return stored.get();
              }
              isNew = true;
              Finding found = find.get();
              if (mayBeStored) {
                StoredText.save(functions, key, FindingText.write(found));
              }
              return found;
            });
    return isNew ? finding : requireNonNull(confirmed);
  }

  /**
   * Unless the backend judges answers, its collation shows only in which spellings make one group.
   * So a copy of the rows, as in a file that is loaded again, finds the same numbers.
   */
  private String backendOrItsGroups(Totals totals) throws SQLException {
    ApproximateFilter filter = plan.questions().filter();
    boolean judges =
        (filter != null && !BackendPredicate.testsIn(filter.condition()).isEmpty())
            || !plan.questions().summary().unknowns().isEmpty();
    return judges || !plan.sql().key().isNumber()
        ? execution.backendIdentity()
        : execution.connection().getMetaData().getDatabaseProductName()
            + new TreeMap<>(totals.groupOfSpelling());
  }

  boolean wasReused() {
    return !isNew;
  }

  /**
   * No key can hold all that a backend's judgement depends on, so some inputs are judged again.
   * Their answers are at hand, unless they have just expired.
   */
  private boolean stillHolds(Finding earlier) {
    Map<Object, AnsweredInput> expected = new LinkedHashMap<>();
    Stream.concat(earlier.probes().stream(), earlier.kept().stream())
        .forEach(input -> expected.put(input.key(), input));
    try (BackendDraw draw =
        rows.only(Keys.of(plan.sql().key().type(), List.copyOf(expected.keySet())))) {
      int[] inputs = IntStream.range(0, draw.inputs().listedInputs()).toArray();
      for (int question = 0; question < rows.scenarios().questions().size(); question++) {
        int asked = question;
        IntToDoubleFunction before =
            input -> requireNonNull(expected.get(draw.inputs().key(input))).positions().get(asked);
        int[] answered =
            Arrays.stream(inputs)
                .filter(input -> !Double.isNaN(before.applyAsDouble(input)))
                .toArray();
        if (inputs.length < expected.size()
            || !Arrays.equals(
                draw.ask(Purpose.BAND, question, answered),
                Arrays.stream(answered).mapToDouble(before).toArray())) {
          return false;
        }
      }
      Set<Object> kept =
          earlier.kept().stream().map(AnsweredInput::key).collect(Collectors.toSet());
      confirmed =
          earlier.withKept(
              Arrays.stream(inputs)
                  .mapToObj(draw::answersOf)
                  .filter(input -> kept.contains(input.key()))
                  .toList());
      return true;
    }
  }
}
