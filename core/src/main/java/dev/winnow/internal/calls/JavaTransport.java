package dev.winnow.internal.calls;

import dev.winnow.BadRowException;
import dev.winnow.ExpensiveFunction;
import dev.winnow.FunctionOptions;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Calls an {@link ExpensiveFunction}. */
public final class JavaTransport implements Transport {
  private final ExpensiveFunction function;
  private final FunctionOptions options;

  public JavaTransport(ExpensiveFunction function, FunctionOptions options) {
    this.function = function;
    this.options = options;
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure, InterruptedException {
    Object value =
        options.timeout().isZero() ? call(tuples.get(0)) : callWithTimeout(tuples.get(0));
    return new Reply(List.of(Answer.of(value, options.returns())), Usage.NONE);
  }

  @Override
  public boolean isInterruptible() {
    return true;
  }

  private @Nullable Object call(List<@Nullable Object> arguments) throws CallFailure {
    try {
      return function.call(arguments);
    } catch (Exception e) {
      throw threw(e, arguments);
    }
  }

  private @Nullable Object callWithTimeout(List<@Nullable Object> arguments)
      throws CallFailure, InterruptedException {
    Future<@Nullable Object> result = Dispatcher.THREADS.submit(() -> function.call(arguments));
    try {
      return result.get(options.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw threw(Objects.requireNonNullElse(e.getCause(), e), arguments);
    } catch (TimeoutException e) {
      throw CallFailure.passing(
          "it gave no answer within its timeout of " + options.timeout().toMillis() + " ms");
    } finally {
      result.cancel(true);
    }
  }

  private static CallFailure threw(Throwable cause, List<@Nullable Object> arguments) {
    if (cause instanceof BadRowException) {
      String reason =
          new Redaction(List.of(), List.of(arguments)).clean(String.valueOf(cause.getMessage()));
      return CallFailure.permanent("it rejected the row: " + reason).ofRow().causedBy(cause);
    }
    return CallFailure.passing("it threw " + cause).causedBy(cause);
  }
}
