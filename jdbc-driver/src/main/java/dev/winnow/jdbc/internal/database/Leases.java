package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.AnswerStore;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Rows in a store, each of which says that one process is paying for a statement's answers, so that
 * others wait for them. They only save calls: where one cannot be written, or its holder falls
 * silent, each process pays for itself. The statements of one process do not wait for each other.
 */
public final class Leases {
  private static final Digest LEASES = Digest.ofValues(List.of("leases"));
  private static final Duration RENEWAL = Duration.ofSeconds(3);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(20);
  private static final int NAPS_BETWEEN_LOOKS = 25;
  private static final Duration NAP = Duration.ofMillis(20);

  /** How a statement came to its turn. Only one that holds the lease gives it back. */
  public record Turn(boolean hasWaited, boolean holdsLease) {}

  private enum Attempt {
    TAKEN,
    HELD_BY_ANOTHER,
    POINTLESS
  }

  private final JdbcStore store;
  private final Set<Digest> held = new HashSet<>();

  /** Hundreds of statements may end at once, and then share a write. */
  private final Set<Digest> ended = ConcurrentHashMap.newKeySet();

  private boolean isRenewalDue;

  Leases(JdbcStore store) {
    this.store = store;
  }

  /** Waits while another process holds it. */
  public Turn take(Digest statement, Meter meter) {
    Attempt attempt = attempt(statement);
    boolean mustWait = attempt == Attempt.HELD_BY_ANOTHER;
    if (mustWait) {
      meter.attendant().hearOfWait();
    }
    for (; attempt == Attempt.HELD_BY_ANOTHER; attempt = attempt(statement)) {
      store.release(); // the holder needs its turns at a file
      for (int nap = 0; nap < NAPS_BETWEEN_LOOKS; nap++) {
        meter.throwIfStopped();
        LockSupport.parkNanos(NAP.toNanos());
        if (Thread.currentThread().isInterrupted()) {
          meter.cancel();
        }
      }
    }
    return new Turn(mustWait, attempt == Attempt.TAKEN);
  }

  public void giveBack(Digest statement) {
    ended.add(statement);
    synchronized (this) {
      List<Digest> all = List.copyOf(ended);
      all.forEach(ended::remove);
      all.forEach(held::remove);
      write(all, store::remove);
    }
  }

  private synchronized Attempt attempt(Digest statement) {
    if (held.contains(statement)) {
      return Attempt.POINTLESS;
    }
    try {
      Optional<AnswerStore.Entry> seen = store.entry(LEASES, statement);
      if (seen.filter(Leases::isOfALiveProcess).isPresent()
          || !store.replace(seen, own(statement))) {
        return Attempt.HELD_BY_ANOTHER;
      }
    } catch (WinnowException unwritable) { // a statement that needs the store will name the fault
      return Attempt.POINTLESS;
    }
    held.add(statement);
    renewLater();
    return Attempt.TAKEN;
  }

  private synchronized void renewLater() {
    if (!isRenewalDue && !held.isEmpty()) {
      isRenewalDue = true;
      CompletableFuture.delayedExecutor(RENEWAL.toMillis(), TimeUnit.MILLISECONDS)
          .execute(this::renew);
    }
  }

  private synchronized void renew() {
    isRenewalDue = false;
    write(held, store::save);
    renewLater();
  }

  private static void write(
      Collection<Digest> statements, Consumer<List<AnswerStore.Entry>> change) {
    try {
      if (!statements.isEmpty()) {
        change.accept(statements.stream().map(Leases::own).toList());
      }
    } catch (WinnowException e) {
      Log.WINNOW.log(System.Logger.Level.DEBUG, "Could not write a lease: {0}", e.getMessage());
    }
  }

  /** Another than this one. Its host's clock may be off in either direction. */
  private static boolean isOfALiveProcess(AnswerStore.Entry lease) {
    String holder = String.valueOf(lease.answer().value());
    return !holder.equals(ThisProcess.NAME)
        && !ThisProcess.hasOutlived(holder)
        && Math.abs(System.currentTimeMillis() - lease.answeredAtMillis())
            <= LONGEST_SILENCE.toMillis();
  }

  private static AnswerStore.Entry own(Digest statement) {
    return new AnswerStore.Entry(
        "-", LEASES, statement, new Answer(ThisProcess.NAME), System.currentTimeMillis());
  }
}
