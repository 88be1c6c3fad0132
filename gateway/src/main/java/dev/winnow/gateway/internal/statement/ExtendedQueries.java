package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.relay.Recipient;
import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Parse;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Parse, Bind, Describe and Execute. Only the first Execute of a portal makes calls, anew for each
 * portal.
 */
final class ExtendedQueries {
  /** About what the tokens of a statement take. */
  private static final int BYTES_PER_CHARACTER = 40;

  private record Portal(Prepared prepared, Bind bind, ParameterValues values, Message columns) {}

  private final Workbench bench;
  private final Line line;
  private final Placeholders<Prepared> statements;

  /** Those that have not run. From then on a portal is the server's own. */
  private final Placeholders<Portal> portals;

  ExtendedQueries(Workbench bench) {
    this.bench = bench;
    line = bench.line();
    statements = new Placeholders<>(ToServer.STATEMENT, bench.server(), ExtendedQueries::bytesOf);
    portals =
        new Placeholders<>(
            ToServer.PORTAL,
            bench.server(),
            portal -> bytesOf(portal.prepared()) + 3L * portal.bind().size());
  }

  /** Whether a message names one of Winnow's statements or portals. */
  boolean mayConcern(char type, Fields body) {
    if (statements.isEmpty() && portals.isEmpty()) {
      return false;
    }
    return switch (type) {
      case ToServer.BIND -> portals.mayHave(body.name()) || statements.mayHave(body.name());
      case ToServer.DESCRIBE, ToServer.CLOSE -> namesOf(body.code()).mayHave(body.name());
      case ToServer.EXECUTE -> portals.mayHave(body.name());
      default -> false;
    };
  }

  boolean mayHaveStatement(String name) {
    return statements.mayHave(name);
  }

  void handle(Message request) throws SQLException {
    switch (request.type()) {
      case ToServer.PARSE -> parse(request);
      case ToServer.BIND -> bind(request);
      case ToServer.DESCRIBE -> describe(request);
      case ToServer.EXECUTE -> execute(request);
      default -> close(request);
    }
  }

  private void parse(Message request) throws SQLException {
    Fields fields = request.fields();
    String name = fields.name();
    List<QueryText.Part> parts = bench.sorter().partsIfConcerned(fields.terminated());
    List<Integer> declared = ToClient.typesIn(fields);
    fields.end();
    if (parts.size() > 1) {
      throw new Failure("42601", "cannot insert multiple commands into a prepared statement");
    }
    Optional<WinnowStatement> statement =
        parts.isEmpty() ? Optional.empty() : bench.sorter().sort(parts.get(0));
    if (statement.isEmpty()) {
      relayOver(statements, name, request);
      return;
    }
    Message placeholder = new Parse(name, Placeholders.SQL, List.of()).toMessage(UTF_8);
    if (name.isEmpty()) { // the earlier one is gone even if this one fails
      statements.remove(name);
      bench.server().ask(ToServer.close(ToServer.STATEMENT, name));
    }
    statements.put(
        name,
        bench
            .answerer()
            .loggedIfFailing(() -> bench.describer().describe(statement.get(), declared)),
        placeholder);
    line.tell(Message.of(ToClient.PARSED).build());
  }

  private void bind(Message request) throws SQLException {
    Bind bind = Bind.read(request);
    Prepared prepared = statements.find(bind.statement()).orElse(null);
    if (prepared == null) {
      relayOver(portals, bind.portal(), request);
      return;
    }
    Portal portal =
        bench
            .answerer()
            .loggedIfFailing(
                () -> {
                  bench.transaction().open();
                  Message columns = bench.describer().describeBound(prepared, bind);
                  return new Portal(
                      prepared,
                      bind,
                      ParameterValues.read(bench.server(), prepared.types(), bind),
                      columns);
                });
    portals.put(
        bind.portal(),
        portal,
        Bind.ofTexts(bind.portal(), List.of(), UTF_8).toMessage(bind.portal(), bind.statement()));
    line.tell(Message.of(ToClient.BOUND).build());
  }

  private void describe(Message request) throws SQLException {
    Fields fields = request.fields();
    char target = fields.code();
    String name = fields.name();
    Optional<List<Message>> replies =
        target == ToServer.STATEMENT
            ? statements
                .find(name)
                .map(
                    prepared ->
                        List.of(ToClient.parameterTypes(prepared.types()), prepared.columns()))
            : portals.find(name).map(portal -> List.of(portal.columns()));
    replies.ifPresentOrElse(each -> each.forEach(line::tell), () -> bench.relay(request));
  }

  private void execute(Message request) throws SQLException {
    String name = request.fields().name();
    Portal portal = portals.find(name).orElse(null);
    portals.remove(name);
    line.tell(
        portal == null
            ? bench.transaction().run(request)
            : bench
                .answerer()
                .logged(
                    () -> {
                      bench.transaction().open();
                      bench
                          .describer()
                          .rehearseWrapper(portal.prepared(), !bench.transaction().isOwn());
                      portal
                          .prepared()
                          .requireSameTypes(
                              bench
                                  .answerer()
                                  .answer(
                                      portal.prepared().statement(),
                                      portal.values(),
                                      portal.bind()));
                      return bench.transaction().run(request);
                    }));
  }

  private void close(Message request) {
    Fields fields = request.fields();
    namesOf(fields.code()).remove(fields.name());
    bench.relay(request);
  }

  /**
   * Relays a message that makes a statement or a portal of the server's own, perhaps under a name
   * of ours.
   */
  private void relayOver(Placeholders<?> ours, String name, Message request) {
    if (!ours.mayHave(name)) {
      bench.relay(request);
      return;
    }
    line.exchange(Recipient.CLIENT, List.of(request));
    if (name.isEmpty() || !line.isSkipping()) {
      ours.remove(name);
    }
  }

  private Placeholders<?> namesOf(char target) {
    return target == ToServer.STATEMENT ? statements : portals;
  }

  private static long bytesOf(Prepared prepared) {
    return prepared.columns().size()
        + (long) BYTES_PER_CHARACTER
            * prepared.statement().around(prepared.statement().query().sql()).length();
  }
}
