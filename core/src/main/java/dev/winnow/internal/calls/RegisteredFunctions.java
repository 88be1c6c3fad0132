package dev.winnow.internal.calls;

import dev.winnow.ExpensiveFunction;
import dev.winnow.FunctionOptions;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The functions declared through the Java API. */
public final class RegisteredFunctions {
  /** Replaced as a whole, since every statement reads it. */
  private static volatile Map<String, DeclaredFunction> all = Map.of();

  private RegisteredFunctions() {}

  /** By lower-case name. The same object until a function is added or removed. */
  public static Map<String, DeclaredFunction> all() {
    return all;
  }

  public static void add(String name, ExpensiveFunction function, FunctionOptions options) {
    // With no version, nothing says that two registrations answer alike.
    List<String> behaviour =
        List.of("registered", options.version().isEmpty() ? UUID.randomUUID().toString() : "");
    Declaration declaration =
        new Declaration(name, options, behaviour, new JavaTransport(function, options));
    replace(declaration.name(), new DeclaredFunction(declaration, null, Clock.systemUTC()));
  }

  public static void remove(String name) {
    replace(name.toLowerCase(Locale.ROOT), null);
  }

  private static synchronized void replace(String name, @Nullable DeclaredFunction function) {
    Map<String, DeclaredFunction> changed = new HashMap<>(all);
    DeclaredFunction former = function == null ? changed.remove(name) : changed.put(name, function);
    if (former != null && former.options().version().isEmpty()) {
      former.discard();
    }
    all = Map.copyOf(changed);
  }
}
