package dev.winnow.internal.calls;

import static java.util.Objects.requireNonNull;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A function that a statement can call, with its memory and, if there is one, its store. */
public final class DeclaredFunction {
  private static final long POLL_MILLIS = 20;
  private static final long NANOS_BETWEEN_SAVES = 200_000_000;

  /** What all declarations of one identity share within the process. */
  private record Shared(String name, Dispatcher dispatcher, AnswerMemory memory) {}

  private static final ConcurrentMap<Digest, Shared> SHARED = new ConcurrentHashMap<>();

  private final Declaration declaration;
  private final Digest identity;
  private final Shared shared;
  private final Clock clock;
  private final @Nullable AnswerStore store;
  private final @Nullable UnsavedAnswers unsaved;

  public DeclaredFunction(Declaration declaration, @Nullable AnswerStore store, Clock clock) {
    this.declaration = declaration;
    this.store = store;
    this.clock = clock;
    unsaved = store == null ? null : new UnsavedAnswers(store, clock);
    identity = declaration.identity();
    shared =
        SHARED.computeIfAbsent(
            identity,
            unused ->
                new Shared(
                    name(),
                    new Dispatcher(),
                    new AnswerMemory(declaration.transport().isEmbedding())));
  }

  public static void forgetInMemory(String name) {
    SHARED.values().stream()
        .filter(shared -> shared.name().equalsIgnoreCase(name))
        .forEach(shared -> shared.memory().forget());
  }

  /**
   * Waits until no call of any function is in flight, nor its answer on the way to the store. False
   * if that took too long.
   */
  public static boolean awaitCalls(Duration longest) throws InterruptedException {
    long start = System.nanoTime();
    while (Dispatcher.THREADS.getActiveCount() > 0) {
      if (System.nanoTime() - start > longest.toNanos()) {
        return false;
      }
      Thread.sleep(POLL_MILLIS);
    }
    return true;
  }

  public Declaration declaration() {
    return declaration;
  }

  public String name() {
    return declaration.name();
  }

  public FunctionOptions options() {
    return declaration.options();
  }

  public ReturnType returns() {
    return options().returns();
  }

  public double costPerCall() {
    return options().costPerCall();
  }

  public boolean isPriced() {
    return costPerCall() > 0 || transport().chargesForTokens();
  }

  public Duration keepAnswers() {
    return options().keepAnswers();
  }

  public Transport transport() {
    return declaration.transport();
  }

  /** The same for as long as the function's answers are. */
  public String edition() {
    return identity + "/" + shared.memory().generation();
  }

  public boolean storesAnswers() {
    return store != null && !keepAnswers().isZero();
  }

  public boolean remembersAnything() {
    return !keepAnswers().isZero()
        && (shared.memory().holdsAny(notBefore())
            || (store != null && store.holdsAny(identity, notBefore())));
  }

  /** The remembered answer for each digest of arguments, or null. */
  public List<@Nullable Answer> recall(List<Digest> digests) {
    List<@Nullable Answer> answers = new ArrayList<>(digests.size());
    digests.forEach(digest -> answers.add(inMemory(digest)));
    if (store != null && !keepAnswers().isZero()) {
      int[] missing =
          IntStream.range(0, digests.size()).filter(i -> answers.get(i) == null).toArray();
      Map<Digest, Answer> stored =
          store.load(identity, Arrays.stream(missing).mapToObj(digests::get).toList(), notBefore());
      Arrays.stream(missing).forEach(i -> answers.set(i, stored.get(digests.get(i))));
    }
    return answers;
  }

  /**
   * Answers all tuples, calling concurrently for those that nobody has paid for or is paying for.
   */
  public List<Answer> call(List<List<@Nullable Object>> tuples, Meter meter) {
    return call(tuples, meter, Long.MAX_VALUE).stream()
        .map(answer -> requireNonNull(answer))
        .toList();
  }

  /** Starts no more calls once it has skipped this many bad rows. The tuples left get null. */
  public List<@Nullable Answer> call(
      List<List<@Nullable Object>> tuples, Meter meter, long mostBadRows) {
    List<Digest> digests = tuples.stream().map(Digest::ofValues).toList();
    List<@Nullable Answer> answers = recall(digests);
    meter.countReused(this, (int) answers.stream().filter(Objects::nonNull).count());
    for (int i = 0; i < tuples.size(); i++) {
      if (transport().isNullFor(tuples.get(i))) {
        answers.set(i, Answer.NULL);
      } else if (meter.badRowList().hasSkipped(this, digests.get(i))) {
        answers.set(i, Answer.SKIPPED);
      } else if (answers.get(i) == null) {
        transport().checkValues(tuples.get(i));
      }
    }
    if (store != null
        && !keepAnswers().isZero()
        && answers.contains(null)
        && meter.isFirstUse(store)) {
      store.checkWritable();
    }
    Job job = new Job(this, meter, tuples, digests, answers, mostBadRows);
    if (!transport().isEmbedding()) {
      // A statement asks for each tuple once, so these are all different.
      meter.allowance().require(job.missing, job.missing * costPerCall());
    }
    shared.dispatcher().submit(job);
    try {
      await(job);
    } finally {
      shared.dispatcher().abandon(job);
      save();
    }
    return answers;
  }

  /**
   * The text that {@link #storeDecision} put under a key, if it is no older than an answer may be.
   */
  public Optional<String> storedDecision(Digest key) {
    return store == null || keepAnswers().isZero()
        ? Optional.empty()
        : Optional.ofNullable(store.load(decisions(), List.of(key), notBefore()).get(key))
            .map(answer -> String.valueOf(answer.value()));
  }

  public void storeDecision(Digest key, String text) {
    if (store != null && !keepAnswers().isZero()) {
      store.save(
          List.of(
              new AnswerStore.Entry(name(), decisions(), key, new Answer(text), clock.millis())));
    }
  }

  public void forget() {
    forgetInMemory(name());
    if (store != null) {
      store.forget(name());
    }
  }

  @Nullable Answer inMemory(Digest arguments) {
    return keepAnswers().isZero() ? null : shared.memory().get(arguments, notBefore());
  }

  void remember(Digest arguments, Answer answer) {
    if (keepAnswers().isZero() || answer.isSkipped()) {
      return;
    }
    shared.memory().put(arguments, answer, clock.millis(), keepAnswers());
    if (unsaved != null) {
      unsaved.add(new AnswerStore.Entry(name(), identity, arguments, answer, clock.millis()));
    }
  }

  boolean isStoreBehind() {
    return unsaved != null && unsaved.areOverdue();
  }

  /** For answers that arrive after their statement has left: they are paid for all the same. */
  void saveLateAnswers() {
    try {
      save();
    } catch (WinnowException e) {
      Log.WINNOW.log(System.Logger.Level.WARNING, e.getMessage());
    }
  }

  /** Drops what the process keeps for a declaration that can never be made again. */
  void discard() {
    SHARED.remove(identity);
  }

  /** The statement's own thread saves and reports, so that no other is needed. */
  private void await(Job job) {
    long lastSave = System.nanoTime();
    try {
      do {
        job.meter.throwIfStopped();
        job.meter.tellListener(false);
        job.meter.seekConsent();
        if (System.nanoTime() - lastSave > NANOS_BETWEEN_SAVES) {
          lastSave = System.nanoTime();
          save();
        }
      } while (!job.ended.await(POLL_MILLIS, TimeUnit.MILLISECONDS) && !job.hasFailedLongAgo());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      job.meter.cancel();
    }
    job.meter.throwIfStopped();
    job.meter.tellListener(true);
    WinnowException failure = job.failure;
    if (failure != null) {
      throw failure;
    }
  }

  private void save() {
    if (unsaved != null) {
      unsaved.save();
    }
  }

  private Digest decisions() {
    return Digest.ofValues(List.of("decisions", identity.toString()));
  }

  private long notBefore() {
    return clock.millis() - keepAnswers().toMillis();
  }
}
