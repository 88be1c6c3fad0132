package dev.winnow.jdbc.internal.forward;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** For the large JDBC interfaces whose speed does not matter. */
public final class Reflection {
  /** Answers the calls on a proxy. */
  @FunctionalInterface
  public interface Handler {
    @Nullable Object handle(Object proxy, Method method, @Nullable Object[] arguments)
        throws SQLException;
  }

  private Reflection() {}

  /** An object that is equal only to itself, and leaves all other methods to the handler. */
  public static <T> T proxy(Class<T> type, Handler handler) {
    InvocationHandler dispatch =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() != Object.class) {
            return handler.handle(proxy, method, arguments == null ? new Object[0] : arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> "Winnow's " + type.getSimpleName();
          };
        };
    return type.cast(
        Proxy.newProxyInstance(Reflection.class.getClassLoader(), new Class<?>[] {type}, dispatch));
  }

  /** Calls a JDBC method, and throws what it throws. */
  public static @Nullable Object invoke(Method method, Object target, @Nullable Object[] arguments)
      throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof SQLException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new LinkageError("JDBC's methods are public", e);
    }
  }
}
