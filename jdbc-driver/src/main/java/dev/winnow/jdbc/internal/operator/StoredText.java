package dev.winnow.jdbc.internal.operator;

import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An operator's outcome in the answer store, so that another process repeats it for no call. */
public final class StoredText {
  private StoredText() {}

  /** Every function must have it, so that forgetting any one of them ends it. */
  public static <T> Optional<T> load(
      List<DeclaredFunction> functions, Digest key, Function<String, T> reader) {
    Set<Optional<String>> texts =
        functions.stream()
            .map(function -> function.storedDecision(key))
            .collect(Collectors.toSet());
    try {
      return texts.size() == 1 ? texts.iterator().next().map(reader) : Optional.empty();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new WinnowException(
          WinnowException.Kind.STORE_FAILED,
          "The answer store is damaged: a decision in it cannot be read. WINNOW FORGET deletes"
              + " it.");
    }
  }

  /** A failure, such as a column that is too narrow, must not lose a result that is paid for. */
  public static void save(List<DeclaredFunction> functions, Digest key, String text) {
    try {
      functions.forEach(function -> function.storeDecision(key, text));
    } catch (WinnowException e) {
      Log.WINNOW.log(
          System.Logger.Level.WARNING, "A decision could not be stored. {0}", e.getMessage());
    }
  }
}
