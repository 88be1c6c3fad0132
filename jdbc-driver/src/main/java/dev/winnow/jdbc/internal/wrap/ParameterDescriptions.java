package dev.winnow.jdbc.internal.wrap;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.forward.Reflection;
import dev.winnow.jdbc.internal.forward.Unwrapping;
import java.lang.reflect.Method;
import java.sql.ParameterMetaData;
import java.sql.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes a rewritten statement's parameters. One in an expensive condition may have any type.
 */
final class ParameterDescriptions {
  private ParameterDescriptions() {}

  /** The backend's description is of the parameters that remain in the probe, if any do. */
  static ParameterMetaData of(
      int count, List<Sql.Part> remaining, @Nullable ParameterMetaData backends) {
    return Reflection.proxy(
        ParameterMetaData.class,
        (proxy, method, arguments) -> {
          if (arguments.length == 0) {
            return count;
          }
          if (!(arguments[0] instanceof Integer index)) {
            return Reflection.invoke(method, new Unwrapping(proxy, backends), arguments);
          }
          int position = remaining.indexOf(new Sql.Parameter(index)) + 1;
          return backends != null && position > 0
              ? Reflection.invoke(method, backends, new Object[] {position})
              : untyped(method);
        });
  }

  private static Object untyped(Method method) {
    return switch (method.getName()) {
      case "getParameterType" -> Types.VARCHAR;
      case "getParameterTypeName" -> "VARCHAR";
      case "getParameterClassName" -> Object.class.getName();
      case "getParameterMode" -> ParameterMetaData.parameterModeIn;
      case "isNullable" -> ParameterMetaData.parameterNullable;
      case "isSigned" -> false;
      default -> 0;
    };
  }
}
