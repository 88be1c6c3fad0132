package dev.winnow.internal.calls;

import dev.winnow.FunctionOptions;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.WinnowException.Kind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Gets the answers for one batch, retrying for as long as that makes sense. */
final class Attempts {
  private static final int MOST_DOUBTFUL_RETRIES = 2;
  private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(20);
  private static final Duration STORE_POLL = Duration.ofMillis(5);

  private final DeclaredFunction function;
  private final Throttle throttle;
  private final Meter meter;
  private final BooleanSupplier givenUp;

  Attempts(DeclaredFunction function, Throttle throttle, Meter meter, BooleanSupplier givenUp) {
    this.function = function;
    this.throttle = throttle;
    this.meter = meter;
    this.givenUp = givenUp;
  }

  /** Null if the statement no longer wants them. */
  @Nullable List<Answer> answer(List<List<@Nullable Object>> tuples) {
    FunctionOptions options = function.options();
    int doubtful = 0;
    for (int retry = 0; awaitTurn(tuples.size()); retry++) {
      try {
        return attempt(tuples, retry > 0);
      } catch (InterruptedException e) {
        return null;
      } catch (CallFailure failure) {
        doubtful += failure.outlook() == CallFailure.Outlook.DOUBTFUL ? 1 : 0;
        throttle.pause(failure.pause());
        if (failure.outlook() == CallFailure.Outlook.PERMANENT
            || retry >= options.retries()
            || doubtful > MOST_DOUBTFUL_RETRIES) {
          throw failed(failure, retry + 1);
        }
        Log.WINNOW.log(
            System.Logger.Level.DEBUG, "Retrying {0}: {1}", function.name(), failure.getMessage());
        Throttle.sleep(backoff(options.retryDelay(), retry), givenUp);
      }
    }
    return null;
  }

  /** Returns false if the wait was given up. */
  private boolean awaitTurn(int calls) {
    while (function.isStoreBehind() && !givenUp.getAsBoolean()) {
      Throttle.sleep(STORE_POLL, givenUp);
    }
    return throttle.await(calls, function.options().maxCallsPerSecond(), givenUp);
  }

  private List<Answer> attempt(List<List<@Nullable Object>> tuples, boolean isRetry)
      throws CallFailure, InterruptedException {
    double price = tuples.size() * function.costPerCall();
    double booked = price + function.transport().mostTokenCost(tuples);
    meter.book(tuples.size(), isRetry, booked);
    try {
      Transport.Reply reply = function.transport().send(tuples);
      meter.settle(booked, price + reply.usage().cost(), reply.usage());
      return reply.answers();
    } catch (CallFailure failure) {
      meter.settle(
          booked, failure.isBilled() ? price + failure.usage().cost() : 0, failure.usage());
      throw failure;
    }
  }

  /** Between half of the doubled delay and all of it, so that workers do not return in step. */
  private static Duration backoff(Duration first, int retry) {
    double millis =
        Math.min((double) LONGEST_BACKOFF.toMillis(), first.toMillis() * Math.pow(2, retry));
    return Duration.ofMillis(Math.round(millis * ThreadLocalRandom.current().nextDouble(0.5, 1)));
  }

  private WinnowException failed(CallFailure failure, int attempts) {
    return new WinnowException(
        Kind.FUNCTION_FAILED,
        "The function %s failed%s: %s"
            .formatted(
                function.name(),
                attempts > 1 ? " " + attempts + " times" : "",
                String.valueOf(failure.getMessage()).replaceFirst("(?<![.?!])$", ".")),
        failure.getCause());
  }
}
