package dev.winnow.internal.calls;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A function as the user declared it.
 *
 * @param name in lower case
 * @param behaviour all in the declaration that can change an answer, and no credential
 */
public record Declaration(
    String name, FunctionOptions options, List<String> behaviour, Transport transport) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]{0,127}");
  private static final Set<String> KEYWORDS =
      Set.of(
          "winnow_approx select from where and or not in exists values any all as on using over cast"
              .split(" "));

  public Declaration {
    name = transport.isEmbedding() ? name : checkedName(name);
    behaviour = List.copyOf(behaviour);
    checkOptions(options);
  }

  /** Throws if options that are each valid do not go together. */
  public static void checkOptions(FunctionOptions options) {
    if (!options.choices().isEmpty() && options.returns() != ReturnType.TEXT) {
      throw new IllegalArgumentException("choices needs returns: text");
    }
    if (options.range().isPresent()
        && options.returns() != ReturnType.INTEGER
        && options.returns() != ReturnType.DOUBLE) {
      throw new IllegalArgumentException("range needs returns: integer or double");
    }
  }

  /** The name in lower case, if SQL can call a function by it. */
  public static String checkedName(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (!NAME.matcher(name).matches() || KEYWORDS.contains(lowerCase)) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" cannot name a function: use letters, digits and underscores, and no SQL"
              + " keyword");
    }
    return lowerCase;
  }

  /**
   * What answers are remembered under, besides the arguments. Stores depend on it staying the same.
   */
  public Digest identity() {
    List<Object> parts =
        new ArrayList<>(List.of(name, options.returns().name(), options.version(), behaviour));
    if (!options.choices().isEmpty()) {
      parts.add(options.choices());
    }
    return Digest.ofValues(parts);
  }
}
