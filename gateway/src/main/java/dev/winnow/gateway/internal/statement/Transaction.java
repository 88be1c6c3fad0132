package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.relay.SessionState;
import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Parse;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import java.util.List;

/**
 * Gives the engine a transaction block. Where the client has none, the gateway's stands for the
 * implicit transaction: BEGIN takes in what that has done, and the client's Sync commits it all.
 */
final class Transaction {
  private static final String ALREADY_IN_BLOCK = "25001";

  private final Line line;
  private final Server server;
  private boolean isOwn;
  private boolean holdsWork;

  Transaction(Line line, Server server) {
    this.line = line;
    this.server = server;
  }

  /** Whether the open block is the gateway's. */
  boolean isOwn() {
    return isOwn;
  }

  /**
   * Whether a statement has run in the gateway's block, or before it in the transaction that it
   * took in.
   */
  boolean holdsWork() {
    return isOwn && holdsWork;
  }

  void open() throws Failure {
    if (!isOwn) {
      holdsWork = line.state().mayHaveWorked();
      isOwn = begin();
    }
    server.ask(ToServer.sync()); // it commits nothing now, and has the server report its settings
  }

  /**
   * Runs a Query or an Execute of the client's, which may begin or end a block. Returns its last
   * reply.
   */
  Message run(Message request) throws Failure {
    holdsWork = true;
    Message ending = server.show(request, isOwn ? ALREADY_IN_BLOCK : "");
    if (isOwn && block() == SessionState.Block.UNKNOWN) {
      server.ask(ToServer.sync());
    }
    boolean isTakenOver =
        ending.type() == ToClient.COMPLETE && SessionState.beginsBlock(ending.fields().name());
    isOwn &= !isTakenOver && block() != SessionState.Block.NONE;
    return ending;
  }

  /**
   * Leaves the session as an error of the server's would: aborted, and skipping to the next Sync.
   */
  void abort() {
    line.awaitCancel();
    if (!line.isSkipping()) {
      server.attempt(
          new Parse(Server.OWN, "Winnow_has_stopped_a_statement", List.of()).toMessage(UTF_8));
    }
  }

  /** For the client's Sync, or the end of its Query. Throws if the commit fails. */
  void end() throws Failure {
    if (!isOwn) {
      return;
    }
    isOwn = false;
    try {
      server.ask(ToServer.sync());
      if (block() == SessionState.Block.OPEN) {
        server.prepare("COMMIT", List.of());
        server.ask(
            Server.closeOwn(ToServer.PORTAL),
            Bind.ofTexts(Server.OWN, List.of(), UTF_8).toMessage(Server.OWN, Server.OWN),
            Server.closeOwn(ToServer.STATEMENT));
        server.show(ToServer.execute(Server.OWN), ""); // deferred triggers may have notices
      }
    } finally {
      rollBackWhatIsLeft();
    }
  }

  /** A cancel request may hit even the ROLLBACK. */
  private void rollBackWhatIsLeft() {
    for (server.attempt(ToServer.sync());
        block() != SessionState.Block.NONE;
        server.attempt(ToServer.sync())) {
      server.attempt(server.steps("ROLLBACK"));
    }
  }

  /** False if the client has a block already. */
  private boolean begin() throws Failure {
    if (block() != SessionState.Block.NONE) {
      return block() == SessionState.Block.UNKNOWN && beginUnlessBegun();
    }
    server.query("BEGIN");
    return true;
  }

  /** Only a warning tells, so warnings are turned on for that moment. */
  private boolean beginUnlessBegun() throws Failure {
    String set = "SELECT pg_catalog.set_config('client_min_messages', $1, true)";
    String level = server.query("SHOW client_min_messages").get(0).get(0);
    server.query(set, "warning");
    boolean isNew =
        server.ask(server.steps("BEGIN")).stream()
            .noneMatch(reply -> reply.type() == ToClient.NOTICE);
    server.query(set, level);
    return isNew;
  }

  private SessionState.Block block() {
    return line.state().block();
  }
}
