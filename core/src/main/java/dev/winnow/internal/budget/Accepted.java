package dev.winnow.internal.budget;

import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The inputs that are returned without a call, and a bound on the non-matches among their rows. */
final class Accepted {
  private final Ledger ledger;
  private final int[] list;
  private long uncheckedRows;

  /** The bound on non-matching rows that showed tails, less those that have come to light. */
  private long hiddenErrors;

  private int settledFrom;

  private Accepted(Ledger ledger, int[] list) {
    this.ledger = ledger;
    this.list = list;
    settledFrom = list.length;
  }

  /**
   * Walks a fixed list until it ends, or until an input would take the errors seen past the quota.
   * Short of the list's end, the claim is one on all errors, seen or not, since only that is true
   * or false whatever the coins.
   *
   * @param mostInputs the calls that the walk may make, after which only the quota's bound holds
   */
  static Accepted audit(Ledger ledger, Audit audit, Quota quota, long mostInputs) {
    int[] list = audit.list();
    int[] places = IntStream.range(0, list.length).filter(i -> audit.heads()[i] > 0).toArray();
    ledger.oracle().expect(audit.toCall(0, list.length));
    long[] rowsBefore = new long[list.length + 1];
    rowsBefore[0] = ledger.matchedRows();
    for (int i = 0; i < list.length; i++) {
      rowsBefore[i + 1] = rowsBefore[i] + ledger.candidates().weight(list[i]);
    }
    long seen = 0;
    long allowed = 0;
    int asked = 0;
    int end = list.length;
    for (int head = 0; head < places.length && end == list.length; head++) {
      int place = places[head];
      allowed = quota.at((double) rowsBefore[place]);
      if (head == asked) { // a batch this size can hardly run far past the stop
        asked =
            (int)
                Math.min(
                    Math.min(places.length, mostInputs),
                    head + Math.max(16, Math.min(allowed - seen, places.length)));
        ledger.ask(
            Purpose.PRECISION_AUDIT,
            Arrays.stream(places, head, asked).map(i -> list[i]).toArray());
      }
      long errors = ledger.isMatch(list[place]) ? 0 : audit.heads()[place];
      if (head == asked || seen + errors > allowed) {
        end = place;
      } else {
        seen += errors;
      }
    }
    Accepted accepted = new Accepted(ledger, Arrays.copyOf(list, end));
    accepted.hiddenErrors =
        end == list.length ? audit.bound(seen) : audit.bound(allowed) + allowed - seen;
    for (int i = 0; i < end; i++) {
      long weight = ledger.candidates().weight(list[i]);
      if (!ledger.isChecked(list[i])) {
        accepted.uncheckedRows += weight;
      } else if (!ledger.isMatch(list[i])) {
        accepted.hiddenErrors -= weight - audit.heads()[i];
      }
    }
    return accepted;
  }

  IntStream inputs() {
    return Arrays.stream(list);
  }

  private long returnedRows() {
    return ledger.matchedRows() + uncheckedRows;
  }

  private long wrongRows() {
    return Math.max(0, Math.min(hiddenErrors, uncheckedRows));
  }

  /** A lower bound on the true matches that are returned. */
  private long sureRows() {
    return returnedRows() - wrongRows();
  }

  /** By how many wrong rows precision is still unproved. */
  double excess(double precision) {
    return precision * returnedRows() - sureRows() - 1e-9;
  }

  /**
   * Calls the riskiest accepted inputs, enough to remove about half of the excess. Returns how
   * many.
   */
  int settleSome(double precision, float[] chances, long mostInputs) {
    double wanted = excess(precision) / 2;
    // Small batches save calls, and large ones rounds of waiting.
    int fewest = Math.max(1, Math.min(64, ledger.checkedCount() / 50));
    IntStream.Builder batch = IntStream.builder();
    int count = 0;
    for (double expected = 0;
        settledFrom > 0 && count < mostInputs && (expected < wanted || count < fewest); ) {
      int input = list[--settledFrom];
      if (!ledger.isChecked(input)) {
        batch.add(input);
        count++;
        // Where the trivial bound is the lower one, a match helps as much as an error.
        expected +=
            precision
                * ledger.candidates().weight(input)
                * (hiddenErrors < uncheckedRows ? Math.max(0.1, 1 - chances[input]) : 1);
      }
    }
    int[] inputs = batch.build().toArray();
    ledger.ask(Purpose.SETTLING, inputs);
    for (int input : inputs) {
      uncheckedRows -= ledger.candidates().weight(input);
      hiddenErrors -= ledger.isMatch(input) ? 0 : ledger.candidates().weight(input);
    }
    return count;
  }
}
