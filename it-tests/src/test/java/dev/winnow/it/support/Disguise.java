package dev.winnow.it.support;

import dev.winnow.jdbc.WinnowDataSource;
import dev.winnow.jdbc.internal.forward.Reflection;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** A real connection that passes for another product's, and notes the SQL that it is sent. */
public final class Disguise {
  private final Map<String, Object> metadata;
  private final UnaryOperator<String> translation;
  private final List<String> sent = new ArrayList<>();

  /**
   * Describes the product.
   *
   * @param metadata what its metadata methods return, by their names
   * @param translation turns its SQL into the real backend's
   */
  public Disguise(Map<String, Object> metadata, UnaryOperator<String> translation) {
    this.metadata = metadata;
    this.translation = translation;
  }

  /** Through Winnow, with settings as {@code name=value}. */
  public Connection over(Connection real, String... settings) throws SQLException {
    Properties properties = new Properties();
    Stream.of(settings)
        .forEach(
            setting ->
                properties.setProperty(
                    "winnow." + setting.split("=", 2)[0], setting.split("=", 2)[1]));
    return new WinnowDataSource(
            Reflection.proxy(
                DataSource.class, (proxy, method, arguments) -> wrap(Connection.class, real)),
            properties)
        .getConnection();
  }

  public String sent() {
    return String.join("\n", sent);
  }

  private <T> T wrap(Class<T> type, Object target) {
    return Reflection.proxy(
        type,
        (proxy, method, arguments) -> {
          if (metadata.containsKey(method.getName())) {
            return metadata.get(method.getName());
          }
          if (method.getName().matches("execute.*|prepareStatement") && arguments.length > 0) {
            sent.add((String) arguments[0]);
            arguments[0] = translation.apply((String) arguments[0]);
          }
          Object result = Reflection.invoke(method, target, arguments);
          boolean leadsOn =
              result instanceof Statement
                  || result instanceof ResultSet
                  || result instanceof DatabaseMetaData
                  || result instanceof ResultSetMetaData;
          return leadsOn && method.getReturnType().isInterface()
              ? wrap(method.getReturnType(), result)
              : result;
        });
  }
}
