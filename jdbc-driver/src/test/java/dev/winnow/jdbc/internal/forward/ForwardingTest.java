package dev.winnow.jdbc.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.jdbc.WinnowDataSource;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every JDBC method, default ones too, reaches the backend with the same arguments. */
class ForwardingTest {
  private record Call(String method, List<Class<?>> types, List<Object> arguments) {}

  /** Winnow answers these itself, so that they lead to its wrappers. */
  private static final Set<String> OWN =
      Set.of("getConnection", "getStatement", "unwrap", "isWrapperFor");

  private final List<Call> received = new ArrayList<>();

  private <T> T recording(Class<T> type) {
    return Reflection.proxy(
        type,
        (proxy, method, arguments) -> {
          received.add(
              new Call(
                  method.getName(), List.of(method.getParameterTypes()), Arrays.asList(arguments)));
          return sample(method.getReturnType(), 7);
        });
  }

  /** Values differ by position, so that swapped arguments show. */
  private Object sample(Class<?> type, int position) {
    Map<Class<?>, Object> values =
        Map.of(
            int.class,
            position,
            long.class,
            (long) position,
            short.class,
            (short) position,
            byte.class,
            (byte) position,
            float.class,
            (float) position,
            double.class,
            (double) position,
            boolean.class,
            position % 2 == 0,
            String.class,
            "text" + position,
            Object.class,
            "object" + position,
            Executor.class,
            (Executor) Runnable::run);
    if (type.isArray()) {
      return java.lang.reflect.Array.newInstance(type.getComponentType(), position);
    }
    return values.containsKey(type)
        ? values.get(type)
        : type.isInterface() ? recording(type) : null;
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Connection.class,
        Statement.class,
        PreparedStatement.class,
        CallableStatement.class,
        ResultSet.class,
        DatabaseMetaData.class
      })
  void everyMethodIsForwarded(Class<?> type) throws Exception {
    for (Method method : type.getMethods()) {
      if (OWN.contains(method.getName()) || Modifier.isStatic(method.getModifiers())) {
        continue;
      }
      Object wrapper = wrapperOf(type);
      Object[] arguments =
          IntStream.range(0, method.getParameterCount())
              .mapToObj(i -> sample(method.getParameterTypes()[i], i + 1))
              .toArray();
      received.clear();
      Object result = method.invoke(wrapper, arguments);

      assertThat(received)
          .as(method.toString())
          .containsExactly(
              new Call(
                  method.getName(), List.of(method.getParameterTypes()), Arrays.asList(arguments)));
      if (method.getReturnType().isPrimitive() || method.getReturnType() == String.class) {
        assertThat(result).as(method.toString()).isEqualTo(sample(method.getReturnType(), 7));
      }
    }
  }

  private Object wrapperOf(Class<?> type) throws SQLException {
    Connection connection = new WinnowDataSource(recording(DataSource.class)).getConnection();
    return switch (type.getSimpleName()) {
      case "Connection" -> connection;
      case "Statement" -> connection.createStatement();
      case "PreparedStatement" -> connection.prepareStatement("SELECT 1");
      case "CallableStatement" -> connection.prepareCall("CALL 1");
      case "ResultSet" -> connection.createStatement().executeQuery("SELECT 1");
      default -> connection.getMetaData();
    };
  }
}
