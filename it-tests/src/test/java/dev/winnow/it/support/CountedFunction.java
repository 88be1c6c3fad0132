package dev.winnow.it.support;

import dev.winnow.ExpensiveFunction;
import dev.winnow.FunctionOptions;
import dev.winnow.Winnow;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongPredicate;

/** A registered function that notes its calls, and is withdrawn on closing. */
public final class CountedFunction implements AutoCloseable {
  private final String name;
  private final Queue<List<Object>> calls = new ConcurrentLinkedQueue<>();

  public CountedFunction(String name, FunctionOptions options, ExpensiveFunction function) {
    this.name = name;
    Winnow.register(
        name,
        arguments -> {
          calls.add(arguments);
          return function.call(arguments);
        },
        options);
  }

  public static CountedFunction of(String name, LongPredicate test) {
    return new CountedFunction(
        name,
        FunctionOptions.defaults(),
        arguments -> arguments.get(0) == null ? null : test.test((Long) arguments.get(0)));
  }

  /**
   * Over {@link TestDatabase#withNumbers}: groups 0 and 1 mostly match, 2 often, and the others
   * hardly.
   */
  public static boolean byGroup(long id) {
    return new SplittableRandom(id).nextDouble()
        < (id % 10 < 2 ? 0.97 : id % 10 == 2 ? 0.5 : 0.005);
  }

  public int calls() {
    return calls.size();
  }

  public List<List<Object>> arguments() {
    return List.copyOf(calls);
  }

  /** Forgets both the answers and the calls. */
  public void reset() {
    Winnow.forget(name);
    calls.clear();
  }

  @Override
  public void close() {
    Winnow.unregister(name);
  }
}
