package dev.winnow.internal.calls;

import dev.winnow.BadRow;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bad rows of one statement. Nothing else remembers them, so the next one asks again. */
public final class BadRowList {
  private record Key(String function, Digest arguments) {}

  private record Row(
      String function, List<@Nullable Object> arguments, String cause, boolean skipped)
      implements BadRow {}

  private final System.Logger.Level levelOfSkips;
  private final Map<Key, Row> rows = new LinkedHashMap<>();

  BadRowList(System.Logger.Level levelOfSkips) {
    this.levelOfSkips = levelOfSkips;
  }

  /** Marks the latest bad row of these functions as the one too many, and returns the error. */
  public synchronized WinnowException failOnLast(List<DeclaredFunction> functions, String reason) {
    List<String> names = functions.stream().map(DeclaredFunction::name).toList();
    Map.Entry<Key, Row> last =
        rows.entrySet().stream()
            .filter(entry -> names.contains(entry.getKey().function()))
            .reduce((earlier, later) -> later)
            .orElseThrow();
    Row row = last.getValue();
    last.setValue(new Row(row.function(), row.arguments(), row.cause(), false));
    return new WinnowException(
        WinnowException.Kind.FUNCTION_FAILED,
        "The function %s failed: %s. For the last, %s SHOW WINNOW FAILURES lists them."
            .formatted(row.function(), reason, row.cause()));
  }

  synchronized void add(
      DeclaredFunction function,
      Digest digest,
      List<@Nullable Object> arguments,
      String cause,
      boolean skipped) {
    List<@Nullable Object> copy = Collections.unmodifiableList(new ArrayList<>(arguments));
    rows.put(new Key(function.name(), digest), new Row(function.name(), copy, cause, skipped));
    if (skipped) {
      Log.WINNOW.log(
          levelOfSkips, "A bad row of {0} was taken as NULL: {1}", function.name(), cause);
    }
  }

  synchronized boolean hasSkipped(DeclaredFunction function, Digest arguments) {
    Row row = rows.get(new Key(function.name(), arguments));
    return row != null && row.skipped();
  }

  synchronized int size() {
    return rows.size();
  }

  synchronized List<BadRow> all() {
    return List.copyOf(rows.values());
  }
}
