package dev.winnow.gateway.internal.statement;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.relay.Recipient;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToServer;
import java.sql.SQLException;
import java.util.List;

/** The parts that serve one session. */
record Workbench(
    Line line,
    Server server,
    Transaction transaction,
    Loans loans,
    Sorter sorter,
    Describer describer,
    Answerer answerer) {
  static Workbench of(Shared shared, Guest guest, Line line) {
    Server server = new Server(line);
    Transaction transaction = new Transaction(line, server);
    Loans loans = new Loans(shared, guest, line, server, transaction);
    return new Workbench(
        line,
        server,
        transaction,
        loans,
        new Sorter(shared.host(), line.state(), loans),
        new Describer(line, server, loans),
        new Answerer(line, server, loans, shared.journal(), guest));
  }

  void relay(Message request) {
    line.send(Recipient.CLIENT, List.of(request));
  }

  /** Tells the client, and has the server act as if the error were its own. */
  void fail(SQLException error) {
    transaction.abort();
    line.tell(Failure.remarkOf(error).toError(line.state().clientCharset()));
  }

  /** Ends what the client has sent since it last heard that the server is ready. */
  void finish() {
    try {
      transaction.end();
    } catch (Failure e) {
      line.tell(Failure.remarkOf(e).toError(line.state().clientCharset()));
    }
    relay(ToServer.sync());
  }
}
