package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * A client's statements, or its portals, that are Winnow's. The server has a placeholder under each
 * name, so that it still rules on clashes and lifetimes. One that SQL reaches fails, and gives no
 * rows.
 */
final class Placeholders<T> {
  static final String SQL =
      "DO 'BEGIN RAISE feature_not_supported USING MESSAGE = ''Only Bind and Execute can run this"
          + " statement of Winnow''; END'";

  private static final long MOST_BYTES = 64 << 20;

  /** The server reads no more of a name. */
  private static final int LONGEST_NAME = 63;

  private final char target;
  private final Server server;
  private final ToLongFunction<T> bytesOf;
  private final Map<String, T> byName = new HashMap<>();

  Placeholders(char target, Server server, ToLongFunction<T> bytesOf) {
    this.target = target;
    this.server = server;
    this.bytesOf = bytesOf;
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  /** With no request to the server, so the placeholder may be gone. */
  boolean mayHave(String name) {
    return byName.containsKey(key(name));
  }

  /** Throws the server's error if the unnamed one is gone. */
  Optional<T> find(String name) throws Failure {
    if (mayHave(name) && name.isEmpty()) {
      server.ask(ToServer.describe(target, name));
    } else if (mayHave(name)) {
      dropThoseGone();
    }
    return Optional.ofNullable(byName.get(key(name)));
  }

  /** Makes the placeholder by this request. */
  void put(String name, T value, Message request) throws Failure {
    if (!name.isEmpty() && !isEmpty()) {
      dropThoseGone();
    }
    if (byName.values().stream().mapToLong(bytesOf).sum() > MOST_BYTES) {
      throw new Failure(
          "54000",
          "This session holds too many of Winnow's prepared statements or portals. Close some.");
    }
    server.ask(request);
    byName.put(key(name), value);
  }

  void remove(String name) {
    byName.remove(key(name));
  }

  /** By DEALLOCATE, DISCARD, or the end of a transaction. */
  private void dropThoseGone() throws Failure {
    Set<String> present = new HashSet<>(Set.of(""));
    String view = target == ToServer.STATEMENT ? "pg_prepared_statements" : "pg_cursors";
    for (Message reply :
        server.ask(
            server.steps(
                "SELECT name FROM pg_catalog."
                    + view
                    + " WHERE statement = "
                    + SqlText.text(SQL)))) {
      if (reply.type() == ToClient.ROW) {
        Fields row = reply.fields();
        row.int16();
        present.add(key(new String(requireNonNull(row.value()), ISO_8859_1)));
      }
    }
    byName.keySet().retainAll(present);
  }

  private static String key(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_NAME));
  }
}
