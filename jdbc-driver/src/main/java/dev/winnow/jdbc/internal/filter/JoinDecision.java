package dev.winnow.jdbc.internal.filter;

import dev.winnow.internal.audited.TrustingStrategy;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.jdbc.internal.offer.CallPrice;
import dev.winnow.jdbc.internal.offer.TextEmbedding;
import dev.winnow.jdbc.internal.operator.Account;
import dev.winnow.jdbc.internal.operator.DecisionMemory;
import dev.winnow.jdbc.internal.operator.NearMisses;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.StoredText;
import dev.winnow.jdbc.internal.scan.JoinScan;
import dev.winnow.jdbc.internal.scan.JoinSide;
import dev.winnow.jdbc.internal.scan.NearestPairs;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Decides a trusted join on each row's nearest neighbours, and on more of them until the matches
 * run dry.
 */
final class JoinDecision {
  private static final DecisionMemory<JoinMatches> MEMORY =
      new DecisionMemory<>(matches -> 2 * matches.pairs().characters());

  private final Execution execution;
  private final PlannedFilter plan;
  private final JoinScan join;
  private final Notes notes;
  private final NearMisses nearMisses = new NearMisses();
  private NearestPairs pairs;
  private ListedFilter listed;

  /** Of the lists before this one. */
  private Account earlier = new Account(0, 0, 0, Map.of(), Duration.ZERO);

  private final long recalled;
  private boolean decidedHere;

  JoinDecision(
      Execution execution, PlannedFilter plan, JoinScan join, NearestPairs first, Notes notes) {
    this.execution = execution;
    this.plan = plan;
    this.join = join;
    this.notes = notes;
    pairs = first;
    listed = ListedFilter.of(execution, plan, first, nearMisses);
    recalled = listed.evaluation().recalled();
  }

  ListedFilter listed() {
    return listed;
  }

  Account account() {
    Account all = earlier.plus(listed.evaluation(), false);
    return new Account(join.rows(), join.inputs(), recalled, all.paidFor(), all.timeCalling());
  }

  /**
   * One that the backend's judgement or a bad row had a part in is not remembered, since either may
   * change.
   */
  JoinMatches outcome(long seed) throws SQLException {
    DecisionKeys keys = new DecisionKeys(execution, plan, pairs, "");
    List<DeclaredFunction> functions = plan.operator().functions();
    Digest key = keys.current().digest();
    BooleanSupplier isLasting = () -> decidedHere && listed.evaluation().badInputs().isEmpty();
    try {
      return keys.dependsOnBackend()
          ? decide(seed)
          : MEMORY.recallOrDecide(
              key,
              functions,
              isLasting,
              execution.meter(),
              earlierOutcome -> true,
              () ->
                  StoredText.load(functions, key, JoinMatches::read)
                      .orElseGet(
                          () -> {
                            JoinMatches decided = decide(seed);
                            if (isLasting.getAsBoolean()) {
                              StoredText.save(functions, key, decided.text());
                            }
                            return decided;
                          }));
    } finally {
      nearMisses.cautions().forEach(notes::caution);
    }
  }

  boolean wasReused() {
    return !decidedHere;
  }

  private JoinMatches decide(long seed) {
    decidedHere = true;
    embed();
    for (int attempt = 0; ; attempt++) {
      TrustingStrategy strategy =
          new TrustingStrategy(
              TrustingStrategy.ofAttempt(plan.operator().hint().accuracy(), attempt));
      Oracle oracle = listed.evaluation().oracle();
      Optional<Decision> decision =
          join.neighbours().areAllListed()
              ? Optional.of(strategy.decide(listed.candidates(), oracle, seed + attempt))
              : strategy.decideNearest(listed.candidates(), oracle, seed + attempt);
      if (decision.isEmpty()) {
        join.neighbours().widenAll();
      } else if (!join.neighbours().widenWhereMostPass(pairs.pairs(), decision.get().returned())) {
        listed.notes().forEach(notes::note);
        notes.note(
            String.format(
                Locale.ROOT,
                "Only the %,d most alike pairs of %,d by %,d rows were looked at.",
                pairs.size(),
                join.left().size(),
                join.right().size()));
        return JoinMatches.of(pairs, decision.get(), seed);
      }
      listAgain();
    }
  }

  /**
   * Before any call, since the vectors choose the neighbours. Without them, any of the first list's
   * pairs might be called.
   */
  private void embed() {
    TextEmbedding embedding =
        new TextEmbedding(
            execution,
            new CallPrice(plan.operator().functions(), execution.meter(), () -> Duration.ZERO),
            join.texts());
    Map<JoinSide, VectorFeature> vectors = embedding.vectors(pairs.size(), null);
    embedding.note().ifPresent(notes::note);
    join.settleVectors(vectors);
    if (!vectors.isEmpty()) {
      listAgain();
    } else if (embedding.note().isPresent()) {
      listed = ListedFilter.of(execution, plan, pairs, nearMisses); // with no offer to embed
    }
  }

  private void listAgain() {
    earlier = earlier.plus(listed.evaluation(), false);
    pairs = join.list();
    listed = ListedFilter.of(execution, plan, pairs, nearMisses);
  }
}
