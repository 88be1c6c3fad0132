package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.hint.Hint;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A block's hint before the statement runs.
 *
 * @param parameters the options that {@code winnow_approx} takes from parameters, by JDBC index
 * @param owner the block on which it is written
 */
public record WrittenHint(
    Map<String, String> options, Map<String, Integer> parameters, Block owner) {
  /** Whether it stands for the connection's settings, and says nothing itself. */
  public boolean isDefault() {
    return options.isEmpty() && parameters.isEmpty();
  }

  public Hint resolve(IntFunction<@Nullable Object> parameterValues, Map<String, String> defaults) {
    Map<String, String> all = new HashMap<>(options);
    parameters.forEach(
        (name, index) -> all.put(name, String.valueOf(parameterValues.apply(index))));
    return Hint.of(all, defaults);
  }

  /** Checks all that does not wait for a parameter, and tells whether rows may be wrong. */
  public boolean mayApproximate(Map<String, String> defaults) {
    return !Hint.of(options, defaults).isExact() || !parameters.isEmpty();
  }
}
