package dev.winnow.internal.calls;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Answers on their way to the store. Calls wait for a slow store, so that a crash loses little. */
final class UnsavedAnswers {
  private static final Duration LONGEST_UNSAVED = Duration.ofMillis(800);

  private final AnswerStore store;
  private final Clock clock;
  private final Object saving = new Object();
  private final List<AnswerStore.Entry> entries = new ArrayList<>();

  UnsavedAnswers(AnswerStore store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  synchronized void add(AnswerStore.Entry entry) {
    entries.add(entry);
  }

  synchronized boolean areOverdue() {
    return !entries.isEmpty()
        && clock.millis() - entries.get(0).answeredAtMillis() > LONGEST_UNSAVED.toMillis();
  }

  /** An answer counts as unsaved until the store has it, or has failed its statement. */
  void save() {
    synchronized (saving) {
      List<AnswerStore.Entry> batch = snapshot();
      try {
        if (!batch.isEmpty()) {
          store.save(batch);
        }
      } finally {
        drop(batch.size());
      }
    }
  }

  private synchronized List<AnswerStore.Entry> snapshot() {
    return List.copyOf(entries);
  }

  private synchronized void drop(int count) {
    entries.subList(0, count).clear();
  }
}
