package dev.winnow.jdbc.internal.wrap;

import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.forward.Reflection;
import dev.winnow.jdbc.internal.forward.Unwrapping;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.Wrapper;

/** The backend's metadata, which leads back to Winnow's connection and shows no password. */
final class WrappedMetaData {
  private WrappedMetaData() {}

  static DatabaseMetaData of(WrappedConnection connection, DatabaseMetaData backend) {
    return Reflection.proxy(
        DatabaseMetaData.class,
        (proxy, method, arguments) -> {
          if (method.getName().equals("getConnection")) {
            return connection;
          }
          if (method.getDeclaringClass() == Wrapper.class) {
            return Reflection.invoke(method, new Unwrapping(proxy, backend), arguments);
          }
          Object result = Reflection.invoke(method, backend, arguments);
          if (result instanceof ResultSet rows) {
            return new WrappedResultSet(null, rows);
          }
          return method.getName().equals("getURL") && result instanceof String url
              ? Engine.withoutSecrets(url)
              : result;
        });
  }
}
