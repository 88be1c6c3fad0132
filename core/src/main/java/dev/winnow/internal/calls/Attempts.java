package dev.winnow.internal.calls;

import dev.winnow.Range;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.WinnowException.Kind;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gets the answers for one batch. It retries for as long as that makes sense, and halves a batch
 * that holds a bad row until that row stands alone.
 */
final class Attempts {
  private static final Duration STORE_POLL = Duration.ofMillis(5);
  private static final String BAD_ROW_ADVICE =
      " SHOW WINNOW FAILURES shows the row. To take such rows as NULL, declare onBadRow: skip.";

  /** Hears of each tuple as soon as it is settled, so that a later failure loses no answer. */
  interface Receiver {
    void answer(int index, Answer answer);

    void reject(int index, Rejection rejection);
  }

  /** Tuples of the job, by index, that go into one request. */
  private record Part(List<Integer> indexes, Retries retries, boolean isRepeat) {}

  private final Job job;
  private final DeclaredFunction function;
  private final Throttle throttle;
  private final Receiver receiver;
  private final Deque<Part> parts = new ArrayDeque<>();

  Attempts(Job job, Throttle throttle, Receiver receiver) {
    this.job = job;
    this.function = job.function;
    this.throttle = throttle;
    this.receiver = receiver;
  }

  /** Leaves tuples unsettled only if the job is given up or cut short. */
  void ask(List<Integer> indexes) throws InterruptedException {
    parts.push(new Part(indexes, Retries.NONE, false));
    while (!parts.isEmpty() && !job.isGivenUp()) {
      Part part = parts.pop();
      boolean isPutAside = job.isCutShort() && part.indexes().size() < indexes.size();
      if (!isPutAside && awaitTurn(part)) {
        try {
          settle(part, attempt(part));
        } catch (CallFailure failure) {
          recover(part.indexes(), part.retries(), failure);
        }
      }
    }
  }

  /** Returns false if the wait was given up. */
  private boolean awaitTurn(Part part) {
    Throttle.sleep(part.retries().delay(), job::isGivenUp);
    while (function.isStoreBehind() && !job.isGivenUp()) {
      Throttle.sleep(STORE_POLL, job::isGivenUp);
    }
    return throttle.await(
        part.indexes().size(), function.options().maxCallsPerSecond(), job::isGivenUp);
  }

  /** Empty if the job was given up before anything was sent. */
  private List<CallResult> attempt(Part part) throws CallFailure, InterruptedException {
    List<List<@Nullable Object>> tuples = part.indexes().stream().map(job.tuples::get).toList();
    double price = tuples.size() * function.costPerCall();
    double booked = price + function.transport().mostTokenCost(tuples);
    if (!job.meter.book(function, tuples.size(), part.isRepeat(), booked, job::isGivenUp)) {
      return List.of();
    }
    Usage usage = Usage.NONE;
    try {
      Transport.Reply reply = function.transport().send(tuples);
      usage = reply.usage();
      if (reply.results().stream().anyMatch(Answer.class::isInstance)) {
        throttle.countAdmitted();
      }
      return reply.results();
    } catch (CallFailure failure) {
      usage = failure.usage();
      price = failure.isBilled() ? price : 0;
      throw failure;
    } finally {
      job.meter.settle(function, tuples.size(), booked, price, usage);
    }
  }

  /** The answers go first, since a failure beside them may end the batch. */
  private void settle(Part part, List<CallResult> sent) {
    List<CallResult> results =
        IntStream.range(0, sent.size())
            .mapToObj(
                i ->
                    Choices.apply(
                        function.options().choices(),
                        inRange(sent.get(i)),
                        job.tuples.get(part.indexes().get(i))))
            .toList();
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i) instanceof Answer answer) {
        receiver.answer(part.indexes().get(i), answer);
      }
    }
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i) instanceof CallFailure failure) {
        recover(List.of(part.indexes().get(i)), part.retries(), failure);
      }
    }
  }

  private void recover(List<Integer> indexes, Retries retries, CallFailure failure) {
    if (failure.isOfRow() && indexes.size() > 1) {
      int half = indexes.size() / 2;
      parts.push(new Part(indexes.subList(half, indexes.size()), Retries.NONE, true));
      parts.push(new Part(indexes.subList(0, half), Retries.NONE, true));
      return;
    }
    throttle.pause(failure.pause());
    Optional<Retries> next =
        retries.after(
            failure,
            function.options(),
            throttle.admitted(),
            ThreadLocalRandom.current().nextDouble());
    if (next.isPresent()) {
      Log.WINNOW.log(
          System.Logger.Level.DEBUG, "Retrying {0}: {1}", function.name(), failure.getMessage());
      parts.push(new Part(indexes, next.get(), true));
    } else if (failure.isOfRow()) {
      receiver.reject(indexes.get(0), new Rejection(failure.sentence(), failed(failure, retries)));
    } else {
      throw failed(failure, retries);
    }
  }

  private WinnowException failed(CallFailure failure, Retries earlier) {
    return new WinnowException(
        Kind.FUNCTION_FAILED,
        "The function %s failed%s: %s%s"
            .formatted(
                function.name(),
                earlier.failures() > 0 ? " " + (earlier.failures() + 1) + " times" : "",
                failure.sentence(),
                failure.isOfRow() ? BAD_ROW_ADVICE : ""),
        failure.getCause());
  }

  private CallResult inRange(CallResult result) {
    Range range = function.options().range().orElse(null);
    return range != null
            && result instanceof Answer answer
            && answer.value() instanceof Number number
            && !range.contains(number.doubleValue())
        ? CallFailure.doubtful("its answer " + number + " is outside its range " + range).ofRow()
        : result;
  }
}
