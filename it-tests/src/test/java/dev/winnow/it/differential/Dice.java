package dev.winnow.it.differential;

import dev.winnow.it.support.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The random choices behind one statement, and what they have left to bind or to declare. */
final class Dice {
  private final Engine engine;
  private final SplittableRandom random;
  private final boolean binds;
  private final List<Object> values = new ArrayList<>();
  private int names;
  private boolean mayBeRefused;
  private Generated.Need need;

  Dice(Engine engine, long seed) {
    this.engine = engine;
    random = new SplittableRandom(seed);
    binds = random.nextInt(3) == 0;
  }

  boolean isOn(Engine... engines) {
    return List.of(engines).contains(engine);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int count) {
    return below(count) == 0;
  }

  String any(String... options) {
    return options[below(options.length)];
  }

  /** Only the chosen option is made, so that the others leave nothing to bind. */
  <T> T oneOf(List<Supplier<T>> options) {
    return options.get(below(options.size())).get();
  }

  String name() {
    return "q" + names++;
  }

  /** A literal, or a mark that {@link #statement} turns into a parameter. */
  String value(Object value) {
    if (!binds || oneIn(2)) {
      return value instanceof String text ? "'" + text.replace("'", "''") + "'" : value.toString();
    }
    values.add(value);
    return "<" + (values.size() - 1) + "?>";
  }

  /** Marks the statement as one that the manual says Winnow may refuse. */
  <T> T refusable(T part) {
    mayBeRefused = true;
    return part;
  }

  /**
   * Says which calls of a function the statement needs: those for the values in the query's column
   * {@code x}.
   */
  void needs(String function, String with, String query, boolean isExact) {
    need =
        new Generated.Need(
            function,
            bound(
                with
                    + "SELECT DISTINCT x FROM ("
                    + query
                    + ") needed WHERE x IS NOT NULL LIMIT 99999"),
            isExact);
  }

  Generated statement(String sql, Generated.Comparison comparison, SessionChange session) {
    return new Generated(bound(sql), comparison, session, mayBeRefused, need);
  }

  private Generated.Text bound(String sql) {
    List<Object> parameters = new ArrayList<>();
    String text =
        Pattern.compile("<(\\d+)\\?>")
            .matcher(sql)
            .replaceAll(
                mark -> {
                  parameters.add(values.get(Integer.parseInt(mark.group(1))));
                  return "?";
                });
    return new Generated.Text(text, parameters);
  }
}
