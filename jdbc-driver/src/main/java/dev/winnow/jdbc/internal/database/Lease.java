package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.AnswerStore;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Meter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A row in the store which says that one process is paying for a statement's answers, so that
 * others wait for them. It is only a way to save calls: where it cannot be written, or its holder
 * falls silent, each process pays for itself. The statements of one process share it.
 */
public final class Lease implements AutoCloseable {
  private static final Digest LEASES = Digest.ofValues(List.of("leases"));
  private static final Duration RENEWAL = Duration.ofSeconds(3);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(20);
  private static final int NAPS_BETWEEN_LOOKS = 25;
  private static final Duration NAP = Duration.ofMillis(20);
  private static final Set<Digest> HELD_HERE = ConcurrentHashMap.newKeySet();

  private record Holder(String name, long renewedAtMillis) {
    /** Another host's clock may be off in either direction. */
    boolean isGone() {
      return Math.abs(System.currentTimeMillis() - renewedAtMillis) > LONGEST_SILENCE.toMillis()
          || ThisProcess.hasOutlived(name);
    }
  }

  private final JdbcStore store;
  private final Digest statement;
  private boolean isHeld;

  public Lease(JdbcStore store, Digest statement) {
    this.store = store;
    this.statement = statement;
  }

  /** Waits while another process holds it, and returns whether there was a wait. */
  public boolean take(Meter meter) {
    boolean waited = false;
    while (!tryToTake()) {
      if (!waited) {
        meter.attendant().hearOfWait();
      }
      waited = true;
      store.release(); // the holder needs its turns at a file
      for (int nap = 0; nap < NAPS_BETWEEN_LOOKS; nap++) {
        meter.throwIfStopped();
        LockSupport.parkNanos(NAP.toNanos());
        if (Thread.currentThread().isInterrupted()) {
          meter.cancel();
        }
      }
    }
    return waited;
  }

  @Override
  public synchronized void close() {
    if (isHeld) {
      isHeld = false;
      write(false);
      HELD_HERE.remove(statement);
    }
  }

  /** True also if there is no point in waiting. */
  private synchronized boolean tryToTake() {
    try {
      Optional<Holder> holder = holder();
      if (holder.isPresent()
          && !holder.get().name().equals(ThisProcess.NAME)
          && !holder.get().isGone()) {
        return false;
      }
      if (!HELD_HERE.add(statement)) {
        return true;
      }
      try {
        isHeld = store.replace(holder.map(this::entry), entry(ownHolder()));
      } finally {
        if (!isHeld) {
          HELD_HERE.remove(statement);
        }
      }
      renewLater();
      return isHeld;
    } catch (WinnowException unwritable) { // a statement that needs the store will name the fault
      return true;
    }
  }

  private Optional<Holder> holder() {
    return store
        .entry(LEASES, statement)
        .map(row -> new Holder(String.valueOf(row.answer().value()), row.answeredAtMillis()));
  }

  private synchronized void renewLater() {
    if (isHeld) {
      CompletableFuture.delayedExecutor(RENEWAL.toMillis(), TimeUnit.MILLISECONDS)
          .execute(this::renew);
    }
  }

  private synchronized void renew() {
    if (isHeld) {
      write(true);
      renewLater();
    }
  }

  private void write(boolean isKept) {
    try {
      if (isKept) {
        store.save(List.of(entry(ownHolder())));
      } else {
        store.remove(List.of(entry(ownHolder())));
      }
    } catch (WinnowException e) {
      Log.WINNOW.log(System.Logger.Level.DEBUG, "Could not write a lease: {0}", e.getMessage());
    }
  }

  private static Holder ownHolder() {
    return new Holder(ThisProcess.NAME, System.currentTimeMillis());
  }

  private AnswerStore.Entry entry(Holder holder) {
    return new AnswerStore.Entry(
        "-", LEASES, statement, new Answer(holder.name()), holder.renewedAtMillis());
  }
}
