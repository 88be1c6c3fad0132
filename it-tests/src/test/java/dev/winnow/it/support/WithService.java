package dev.winnow.it.support;

import dev.winnow.BadRow;
import dev.winnow.jdbc.WinnowConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests of a function {@code f} that a YAML file points at a stand-in server. */
public abstract class WithService {
  @AutoClose protected final TestDatabase database = new TestDatabase(Engine.H2);
  @AutoClose protected final StandIn server = new StandIn();
  @TempDir protected Path folder;
  private final List<Connection> opened = new ArrayList<>();

  @AfterEach
  void disconnect() throws SQLException {
    for (Connection connection : opened) {
      connection.close();
    }
  }

  /** The keys are those of {@code f}, in YAML's flow style; more lines may follow them. */
  protected Path config(String keys, String... lines) throws IOException {
    String url = keys.contains("url:") ? "" : ", url: '" + server.url() + "'";
    return Files.writeString(
        Files.createTempFile(folder, "winnow", ".yaml"),
        "functions:\n  f: {" + keys + url + ", retryDelay: 1ms}\n" + String.join("\n", lines));
  }

  protected Connection declare(String keys, String... settings) throws IOException, SQLException {
    return connect(config(keys), settings);
  }

  protected Connection connect(Path config, String... settings) throws SQLException {
    opened.add(
        database.connect(
            Stream.concat(Stream.of("config=" + config), Stream.of(settings))
                .toArray(String[]::new)));
    return opened.get(opened.size() - 1);
  }

  protected static List<BadRow> badRows(Connection connection) throws SQLException {
    return connection.unwrap(WinnowConnection.class).lastFailures();
  }

  protected static String upTo(int last) {
    return "SELECT \"X\" FROM SYSTEM_RANGE(1, " + last + ") WHERE f(\"X\")";
  }
}
