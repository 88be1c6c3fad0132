package dev.winnow;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.RegisteredFunctions;

/**
 * Declares functions from Java. They are visible at once to all of the process's connections, and
 * hide functions of the same name in a YAML file. Letter case does not matter in a name.
 */
public final class Winnow {
  private Winnow() {}

  /** Declares a boolean function with the default options. */
  public static void register(String name, ExpensiveFunction function) {
    register(name, function, FunctionOptions.defaults());
  }

  /**
   * Declares a function, in place of any registered under that name.
   *
   * @throws IllegalArgumentException if SQL could not call it by that name, or if it has choices
   *     and does not return text
   */
  public static void register(String name, ExpensiveFunction function, FunctionOptions options) {
    RegisteredFunctions.add(name, requireNonNull(function), requireNonNull(options));
  }

  /** Withdraws a registered function, if there is one of that name. */
  public static void unregister(String name) {
    RegisteredFunctions.remove(name);
  }

  /**
   * Forgets a function's answers in this process. The statement {@code WINNOW FORGET name} also
   * deletes them from the connection's store.
   */
  public static void forget(String name) {
    DeclaredFunction.forgetInMemory(name);
  }
}
