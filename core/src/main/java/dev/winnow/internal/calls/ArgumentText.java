package dev.winnow.internal.calls;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Arguments as people read them: like SQL's literals, so that the row can be looked up. */
public final class ArgumentText {
  private ArgumentText() {}

  public static String of(List<? extends @Nullable Object> arguments) {
    return arguments.stream().map(ArgumentText::literal).collect(Collectors.joining(", "));
  }

  private static String literal(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    if (value instanceof List<?> elements) {
      return "[" + of(elements) + "]";
    }
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : "'" + value.toString().replace("'", "''") + "'";
  }
}
