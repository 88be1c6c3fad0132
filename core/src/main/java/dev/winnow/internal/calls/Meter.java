package dev.winnow.internal.calls;

import dev.winnow.BadRow;
import dev.winnow.GroupEstimate;
import dev.winnow.Progress;
import dev.winnow.ProgressListener;
import dev.winnow.internal.Allowance;
import dev.winnow.internal.Attendant;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.WinnowException.Kind;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The accounts of one statement: what it has spent, what it may spend, and whether it must stop.
 */
public final class Meter {
  private static final long NANOS_BETWEEN_NOTICES = 100_000_000;
  private static final long POLL_MILLIS = 20;

  private final long maxCalls;
  private final double maxCost;
  private final Allowance allowance;
  private final Attendant attendant;
  private final Consent consent;
  private final @Nullable Duration timeout;
  private final @Nullable ProgressListener listener;
  private final long startNanos = System.nanoTime();
  private volatile boolean cancelled;
  private long lastNoticeNanos = startNanos - NANOS_BETWEEN_NOTICES;
  private final BadRowList badRows;
  private final Accounts accounts = new Accounts();
  private final Set<AnswerStore> checkedStores = new HashSet<>();
  private final StatementAnswers answers = new StatementAnswers();
  private List<GroupEstimate> estimates = List.of();
  private long guessedCosts;
  private long attempts;
  private long textsToEmbed;
  private long vectorsBefore;
  private long expectedCalls;
  private long inputTokens;
  private long outputTokens;
  private double settledCost;
  private double bookedCost;
  private int bookings;

  public Meter(
      long maxCalls,
      double maxCost,
      Allowance allowance,
      Attendant attendant,
      @Nullable Duration timeout,
      @Nullable ProgressListener listener) {
    this(maxCalls, maxCost, allowance, attendant, timeout, listener, System.Logger.Level.DEBUG);
  }

  private Meter(
      long maxCalls,
      double maxCost,
      Allowance allowance,
      Attendant attendant,
      @Nullable Duration timeout,
      @Nullable ProgressListener listener,
      System.Logger.Level levelOfSkips) {
    badRows = new BadRowList(levelOfSkips);
    this.maxCalls = maxCalls;
    this.maxCost = maxCost;
    this.allowance = allowance;
    this.attendant = attendant;
    consent = new Consent(attendant);
    this.timeout = timeout;
    this.listener = listener;
  }

  /**
   * For a caller that has no settings and shows no report, so skipped rows are logged as warnings.
   */
  public static Meter unlimited() {
    return new Meter(
        Long.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Allowance.UNLIMITED,
        Attendant.NOBODY,
        null,
        null,
        System.Logger.Level.WARNING);
  }

  /** May be called from any thread. */
  public void cancel() {
    cancelled = true;
  }

  public void throwIfStopped() {
    if (cancelled) {
      throw new WinnowException(Kind.CANCELLED, "The statement was cancelled.");
    }
    if (isOverdue()) {
      throw new WinnowException(Kind.TIMED_OUT, "The statement passed its query timeout.");
    }
  }

  public synchronized void expect(long furtherCalls) {
    expectedCalls = accounts.calls() + furtherCalls;
  }

  /** Runs work that embeds about this many texts, and shows and times it as that. */
  public void embedding(long texts, Runnable work) {
    long start = System.nanoTime();
    synchronized (this) {
      textsToEmbed = texts;
      vectorsBefore = accounts.vectors();
    }
    try {
      work.run();
    } finally {
      synchronized (this) {
        textsToEmbed = 0;
        accounts.addEmbeddingTime(Duration.ofNanos(System.nanoTime() - start));
      }
    }
  }

  /** Under the ceiling on cost. */
  public synchronized double costLeft() {
    return Math.min(maxCost - cost(), allowance.costLeft());
  }

  /** Under the ceiling on calls. */
  public synchronized long callsLeft() {
    return Math.min(maxCalls - attempts, allowance.callsLeft());
  }

  public synchronized void show(List<GroupEstimate> soFar) {
    estimates = List.copyOf(soFar);
  }

  public synchronized Spending spent() {
    return new Spending(
        accounts.reusedAnswers(),
        cost(),
        inputTokens,
        outputTokens,
        badRows.size(),
        guessedCosts,
        accounts.functions(),
        accounts.embedding());
  }

  /** In the order in which they were met. */
  public List<BadRow> badRows() {
    return badRows.all();
  }

  /** For the statement's own thread. */
  public StatementAnswers answers() {
    return answers;
  }

  public BadRowList badRowList() {
    return badRows;
  }

  /** True only the first time that this statement asks about the store. */
  synchronized boolean isFirstUse(AnswerStore store) {
    return checkedStores.add(store);
  }

  Allowance allowance() {
    return allowance;
  }

  boolean isStopped() {
    return cancelled || isOverdue();
  }

  /**
   * Books an attempt at its highest known price before it starts. Calls in flight mostly cost less
   * than was booked for them, so it waits for those rather than fail on their account.
   *
   * @return false if the wait was given up
   */
  synchronized boolean book(
      DeclaredFunction function,
      int tuples,
      boolean isRepeat,
      double mostCost,
      BooleanSupplier givenUp)
      throws InterruptedException {
    while (rounded(settledCost + bookedCost + mostCost) > maxCost
        || !consent.allows(function, tuples, mostCost, () -> progress(Duration.ZERO))) {
      if (rounded(settledCost + mostCost) > maxCost) {
        throw ceiling("winnow.maxCost", maxCost);
      }
      wait(POLL_MILLIS);
      if (givenUp.getAsBoolean()) {
        return false;
      }
    }
    int calls = function.transport().isEmbedding() ? 0 : tuples;
    if (attempts + calls > maxCalls) {
      throw ceiling("winnow.maxCalls", maxCalls);
    }
    allowance.book(calls, mostCost);
    attempts += calls;
    accounts.count(function, isRepeat ? 0 : tuples);
    bookedCost += mostCost;
    bookings++;
    return true;
  }

  /** Ends a booking. The price is that of the calls, without their tokens. */
  synchronized void settle(
      DeclaredFunction function, int tuples, double booked, double price, Usage usage) {
    consent.observe(function, tuples, price + usage.cost());
    bookedCost = --bookings == 0 ? 0 : bookedCost - booked;
    settledCost += price + usage.cost();
    allowance.correct(price + usage.cost() - booked);
    accounts.charge(function, price + usage.cost());
    inputTokens += usage.inputTokens();
    outputTokens += usage.outputTokens();
    guessedCosts += usage.isGuessed() ? 1 : 0;
    notifyAll();
  }

  /** For tuples of a failed batch that were put aside, and count again when they are taken up. */
  synchronized void uncount(DeclaredFunction function, int tuples) {
    accounts.count(function, -tuples);
  }

  public synchronized void countReused(DeclaredFunction function, int answers) {
    accounts.countReused(function, answers);
  }

  public Attendant attendant() {
    return attendant;
  }

  /** Puts any open question to the attendant. To be called by the statement's own thread. */
  void seekConsent() {
    Optional<Attendant.Forecast> question;
    synchronized (this) {
      question = consent.question();
    }
    if (question.isPresent() && !attendant.agreesTo(question.get(), this::isStopped)) {
      throwIfStopped();
      throw new WinnowException(
          Kind.CANCELLED, "The price was declined, so the statement was stopped.");
    }
  }

  /** To be called by the statement's own thread. */
  void tellListener(boolean evenIfRecent) {
    long now = System.nanoTime();
    if (listener == null || (!evenIfRecent && now - lastNoticeNanos < NANOS_BETWEEN_NOTICES)) {
      return;
    }
    lastNoticeNanos = now;
    try {
      listener.onProgress(progress(Duration.ofNanos(now - startNanos)));
    } catch (RuntimeException e) {
      Log.WINNOW.log(System.Logger.Level.WARNING, "A progress listener failed", e);
    }
  }

  /** Sums of decimal prices drift in binary. Adding 0 turns -0.0 into 0.0. */
  static double rounded(double cost) {
    return Math.rint(cost * 1e9) / 1e9 + 0.0;
  }

  private double cost() {
    return rounded(settledCost + bookedCost);
  }

  private synchronized Progress progress(Duration elapsed) {
    long calls = accounts.calls();
    return new Snapshot(
        calls,
        Math.max(calls, expectedCalls),
        cost(),
        elapsed,
        estimates,
        Math.min(textsToEmbed, accounts.vectors() - vectorsBefore),
        textsToEmbed);
  }

  private boolean isOverdue() {
    return timeout != null && System.nanoTime() - startNanos > timeout.toNanos();
  }

  private static WinnowException ceiling(String setting, Number limit) {
    return new WinnowException(
        Kind.LIMIT_REACHED,
        "The statement reached %s (%s) and was stopped. Raise that setting, or narrow the query. For a condition you can also lower the targets, or use budget=N in the hint."
            .formatted(setting, limit));
  }

  private record Snapshot(
      long calls,
      long expectedCalls,
      double cost,
      Duration elapsed,
      List<GroupEstimate> estimates,
      long embeddedTexts,
      long textsToEmbed)
      implements Progress {}
}
