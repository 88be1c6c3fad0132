package dev.winnow.internal.calls;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.WinnowException.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one function, shared by all of the process's statements. They serve the statements
 * in turn, and never have two calls in flight for one argument tuple.
 */
final class Dispatcher {
  /** Daemons, so that a call that hangs cannot keep the JVM alive. */
  static final ThreadPoolExecutor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          5,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> {
            Thread thread = new Thread(work, "winnow-call");
            thread.setDaemon(true);
            return thread;
          });

  private record Waiter(Job job, int index) {}

  /** The tuples that one worker has taken on. */
  private final class Batch implements Attempts.Receiver {
    private final Job job;
    private final Set<Integer> open;

    Batch(Job job, List<Integer> indexes) {
      this.job = job;
      open = new LinkedHashSet<>(indexes);
    }

    @Override
    public void answer(int index, Answer answer) {
      synchronized (Dispatcher.this) {
        job.function.remember(job.digests.get(index), answer);
        job.deliver(index, answer);
        for (Waiter waiter : land(index)) {
          waiter.job().meter.countReused(job.function, 1);
          waiter.job().deliver(waiter.index(), answer);
        }
      }
    }

    @Override
    public void reject(int index, Rejection rejection) {
      synchronized (Dispatcher.this) {
        job.reject(index, rejection);
        land(index).forEach(waiter -> waiter.job().reject(waiter.index(), rejection));
      }
    }

    /** Takes a tuple out of flight, and returns those who waited for it. */
    private List<Waiter> land(int index) {
      open.remove(index);
      return requireNonNull(inFlight.remove(job.digests.get(index)));
    }
  }

  private final Throttle throttle = new Throttle();
  private final Deque<Job> queue = new ArrayDeque<>();

  /** The tuples in flight, each with those who wait for it besides the job that pays. */
  private final Map<Digest, List<Waiter>> inFlight = new HashMap<>();

  private int workers;

  synchronized void submit(Job job) {
    if (!job.unstarted.isEmpty() && !queue.contains(job)) {
      queue.add(job);
    }
    int wanted = Math.min(job.function.options().concurrency(), workers + job.unstarted.size());
    for (; workers < wanted; workers++) {
      THREADS.execute(this::work);
    }
  }

  /** After this, no call starts for the job. */
  synchronized void abandon(Job job) {
    job.abandoned = true;
    queue.remove(job);
    if (job.function.transport().isInterruptible()) {
      job.calling.forEach(
          (thread, digests) -> {
            if (digests.stream()
                .allMatch(digest -> inFlight.getOrDefault(digest, List.of()).isEmpty())) {
              thread.interrupt();
            }
          });
    }
  }

  private void work() {
    for (Batch batch = next(); batch != null; batch = next()) {
      Job job = batch.job;
      WinnowException failure = null;
      try {
        new Attempts(job, throttle, batch).ask(List.copyOf(batch.open));
      } catch (InterruptedException e) {
        failure =
            new WinnowException(
                Kind.FUNCTION_FAILED, "A call of " + job.function.name() + " was interrupted.");
      } catch (WinnowException e) {
        failure = e;
      } catch (
          Throwable
              e) { // such as a class that the function needs and lacks; the statement must not hang
        failure =
            new WinnowException(
                Kind.FUNCTION_FAILED,
                "The function " + job.function.name() + " failed: it threw " + e + ".",
                e);
      }
      if (finish(batch, failure)) {
        job.function.saveLateAnswers();
      }
    }
  }

  /** Null ends the worker. */
  private synchronized @Nullable Batch next() {
    for (Job job = queue.poll(); job != null; job = queue.poll()) {
      if (workers > job.function.options().concurrency()) { // the declaration has changed
        queue.addFirst(job);
        break;
      }
      List<Integer> indexes = job.isGivenUp() ? List.of() : take(job);
      if (!indexes.isEmpty()) {
        if (!job.unstarted.isEmpty()) {
          queue.add(job);
        }
        job.calling.put(Thread.currentThread(), indexes.stream().map(job.digests::get).toList());
        return new Batch(job, indexes);
      }
    }
    workers--;
    return null;
  }

  private List<Integer> take(Job job) {
    Transport transport = job.function.transport();
    List<Integer> indexes = new ArrayList<>(1);
    while (indexes.size() < transport.batchSize() && !job.unstarted.isEmpty()) {
      if (!indexes.isEmpty()
          && !transport.canShareBatch(
              job.tuples.get(indexes.get(0)), job.tuples.get(job.unstarted.element()))) {
        break;
      }
      int index = job.unstarted.remove();
      Digest digest = job.digests.get(index);
      Answer meanwhile = job.function.inMemory(digest);
      List<Waiter> waiters = inFlight.get(digest);
      if (meanwhile != null) {
        job.meter.countReused(job.function, 1);
        job.deliver(index, meanwhile);
      } else if (waiters != null) {
        waiters.add(new Waiter(job, index));
      } else {
        inFlight.put(digest, new ArrayList<>(0));
        indexes.add(index);
      }
    }
    return indexes;
  }

  /** Returns whether the job's statement has left meanwhile. */
  private synchronized boolean finish(Batch batch, @Nullable WinnowException failure) {
    Job job = batch.job;
    job.calling.remove(Thread.currentThread());
    boolean unused = Thread.interrupted(); // an interrupt was meant for this batch alone
    List<Integer> unanswered = List.copyOf(batch.open);
    unanswered.forEach(index -> batch.land(index).forEach(this::takeOver));
    if (!job.isGivenUp()) {
      if (failure != null) {
        job.fail(failure);
      } else { // any that are left were put aside, as the job was cut short
        job.missing -= unanswered.size();
        job.meter.uncount(job.function, unanswered.size());
      }
    }
    job.checkEnd();
    return job.abandoned;
  }

  /** The payer's failure may be its own, such as its ceiling, so a waiter tries for itself. */
  private void takeOver(Waiter waiter) {
    waiter.job().unstarted.addFirst(waiter.index());
    submit(waiter.job());
  }
}
