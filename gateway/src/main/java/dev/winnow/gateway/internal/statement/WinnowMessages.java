package dev.winnow.gateway.internal.statement;

import dev.winnow.gateway.internal.policy.Journal;
import dev.winnow.gateway.internal.relay.Interceptor;
import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToServer;
import java.sql.SQLException;

/** Picks Winnow's messages out of one client's, and deals with them. */
public final class WinnowMessages implements Interceptor {
  /** A longer text is looked at by a worker, so that other clients do not wait. */
  private static final int LONGEST_QUICK_LOOK = 32 << 10;

  private final Workbench bench;
  private final SimpleQueries simple;
  private final ExtendedQueries extended;
  private final Journal journal;

  public WinnowMessages(Shared shared, Guest guest, Line line) {
    bench = Workbench.of(shared, guest, line);
    simple = new SimpleQueries(bench);
    extended = new ExtendedQueries(bench);
    journal = shared.journal();
  }

  /** While the gateway's block is open, it must see all that could end it. */
  @Override
  public boolean mayWant(char type, int size, Fields body) {
    boolean isInOwnBlock = bench.transaction().isOwn();
    return switch (type) {
      case ToServer.QUERY -> isInOwnBlock || mayConcern(size, body);
      case ToServer.PARSE -> extended.mayHaveStatement(body.name()) || mayConcern(size, body);
      case ToServer.SYNC, ToServer.FUNCTION_CALL -> isInOwnBlock;
      default -> (type == ToServer.EXECUTE && isInOwnBlock) || extended.mayConcern(type, body);
    };
  }

  @Override
  public void handle(Message message) {
    bench.server().catchUp();
    if (bench.line().isSkipping() && message.type() != ToServer.SYNC) {
      return;
    }
    try {
      if (message.type() == ToServer.SYNC) {
        bench.finish();
      } else if (message.type() == ToServer.QUERY) {
        simple.run(message);
      } else if (message.type() == ToServer.FUNCTION_CALL) {
        simple.relay(message);
      } else {
        extended.handle(message);
      }
    } catch (SQLException e) {
      bench.fail(e);
    }
  }

  @Override
  public void stopCalls() {
    bench.loans().stopCalls();
  }

  @Override
  public void close() {
    try {
      bench.loans().close();
    } catch (SQLException e) {
      journal.fault(e);
    }
  }

  private boolean mayConcern(int size, Fields body) {
    return size > LONGEST_QUICK_LOOK
        || bench.sorter().mayConcern(body.text(bench.line().state().clientCharset()));
  }
}
