package dev.winnow;

import java.time.Duration;
import java.util.List;

/** What one expensive filter or value of a statement did: a row of {@code SHOW WINNOW REPORT}. */
public interface FilterReport {
  /** The expensive condition, or the call that gives a value, as written. */
  String filter();

  /**
   * {@code filter} for a condition, {@code project} for a value, which every candidate row gets, or
   * {@code estimate} for numbers with intervals.
   */
  default String operator() {
    return "filter";
  }

  /** {@code audited}, {@code sampled}, {@code known}, {@code limit} or {@code exact}. */
  String strategy();

  /**
   * What the promise rests on: {@code exact}, {@code any data}, {@code trusted ranking}, {@code
   * uniform prior} or {@code given statistics}.
   */
  String guarantee();

  double precisionTarget();

  /** Zero under a budget, which promises no recall. */
  double recallTarget();

  /** The error that an estimate was asked for; 0 for other operators. */
  default double errorTarget() {
    return 0;
  }

  default double margin() {
    return 0;
  }

  /**
   * The furthest that one of an estimate's numbers may be from the truth, as a share of the truth,
   * leaving out those within the margin. It passes the target only under a budget, and may then be
   * infinite.
   */
  default double errorReached() {
    return 0;
  }

  /** An estimate's counts, sums and averages, before any HAVING or LIMIT. */
  default List<GroupEstimate> estimates() {
    return List.of();
  }

  /**
   * The share of the rows that must carry a predicted value's own answer; 0 for other operators.
   */
  default double accuracyTarget() {
    return 0;
  }

  double rho();

  /** The rows that passed the cheap conditions. */
  long candidateRows();

  long distinctInputs();

  /** The calls that this statement paid for. */
  long calls();

  /** The same calls and their cost for each function, one that only ranks included. */
  default List<FunctionUse> functions() {
    return List.of();
  }

  /** Its cost and time are part of {@link #cost} and {@link #elapsed}. */
  default EmbeddingUse embedding() {
    return EmbeddingUse.NONE;
  }

  /** The answers that were remembered, or that another statement paid for. */
  long reusedAnswers();

  /** The rows that passed the filter. */
  long matchedRows();

  /** Those of the matched rows that were accepted, or got a predicted value, without an answer. */
  long uncheckedRows();

  /** The argument tuples that a function could not answer. {@code lastFailures} lists them. */
  default long badRows() {
    return 0;
  }

  /** Whether a server hid some of its tokens, so that {@link #cost} is partly a guess. */
  default boolean isCostGuessed() {
    return false;
  }

  /** In the unit of the functions' prices. */
  double cost();

  Duration elapsed();

  long seed();

  /** Anything unusual, such as that a fallback plan was used. */
  List<String> notes();
}
