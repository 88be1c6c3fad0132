package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.relay.SessionState;
import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Runs a Query that holds a statement of Winnow's: one statement at a time, in one transaction. */
final class SimpleQueries {
  private static final String SYNTAX_ERROR = "42601";

  /** It fails wherever it runs, and takes no snapshot. */
  private static final String FAILING = "RELEASE winnow_checks_the_syntax;";

  private final Workbench bench;
  private final Line line;
  private final Server server;
  private final Transaction transaction;

  SimpleQueries(Workbench bench) {
    this.bench = bench;
    line = bench.line();
    server = bench.server();
    transaction = bench.transaction();
  }

  void run(Message query) {
    Fields fields = query.fields();
    byte[] text = fields.terminated();
    fields.end();
    try {
      List<QueryText.Part> parts = bench.sorter().partsIfConcerned(text);
      if (parts.isEmpty() && transaction.holdsWork()) {
        parts = bench.sorter().parts(text);
      }
      if (parts.isEmpty()) {
        relay(query);
        return;
      }
      checkSyntax(parts);
      for (int i = 0; i < parts.size(); i++) {
        Message ending = run(parts.get(i), parts.size() > 1);
        if (i == parts.size() - 1) {
          transaction.end(); // the server too commits before it reports the last statement done
        }
        line.tell(ending);
      }
    } catch (SQLException e) {
      bench.fail(e);
    }
    bench.finish();
  }

  /** For a request that ends the implicit transaction, for which the gateway's block may stand. */
  void relay(Message request) {
    try {
      transaction.end();
      bench.relay(request);
    } catch (Failure e) {
      bench.fail(e);
      bench.finish();
    }
  }

  private Message run(QueryText.Part part, boolean isAmongOthers) throws SQLException {
    Optional<WinnowStatement> statement = bench.sorter().sort(part);
    if (statement.isPresent()) {
      return bench.answerer().logged(() -> answer(statement.get(), isAmongOthers));
    }
    bench.loans().throwIfCancelled();
    if (isAmongOthers && !part.beginsBlock() && line.state().block() == SessionState.Block.NONE) {
      transaction.open();
    }
    try {
      return transaction.run(ToServer.query(part.text(), line.state().clientCharset()));
    } catch (Failure e) {
      throw moved(Failure.remarkOf(e), part.position());
    }
  }

  private Message answer(WinnowStatement statement, boolean isAmongOthers) throws SQLException {
    if (statement.wrapper() != WinnowStatement.Wrapper.NONE) {
      Prepared prepared = bench.describer().describe(statement, List.of());
      bench.describer().rehearseWrapper(prepared, isAmongOthers || !transaction.isOwn());
    }
    Message columns =
        bench
            .answerer()
            .answer(statement, ParameterValues.NONE, Bind.ofTexts(Server.OWN, List.of(), UTF_8));
    if (columns.type() == ToClient.COLUMNS) {
      line.tell(columns);
    }
    Message ending = transaction.run(ToServer.execute(Server.OWN));
    server.ask(Server.closeOwn(ToServer.PORTAL));
    return ending;
  }

  /**
   * The server runs none of a text that it cannot parse, so a slip at its end must cost nothing
   * here.
   */
  private void checkSyntax(List<QueryText.Part> parts) throws Failure {
    if (parts.size() == 1 || line.state().block() == SessionState.Block.FAILED) {
      return;
    }
    StringBuilder others = new StringBuilder(FAILING);
    int position = 0;
    for (QueryText.Part part :
        parts.stream().filter(part -> !bench.sorter().isWinnows(part)).toList()) {
      others.append(" ".repeat(part.position() - position)).append(part.text()).append(';');
      position = part.position() + part.text().codePointCount(0, part.text().length()) + 1;
    }
    if (position == 0) {
      return;
    }
    boolean isIdle =
        line.state().block() == SessionState.Block.NONE && !line.state().mayHaveWorked();
    if (!isIdle) {
      transaction.open();
      server.query("SAVEPOINT winnow_syntax");
    }
    Remark error =
        server
            .errorIn(
                server.attempt(ToServer.query(others.toString(), line.state().clientCharset())))
            .orElseThrow();
    if (!isIdle) {
      server.backTo("winnow_syntax");
    }
    if (error.get(Remark.STATE).equals(SYNTAX_ERROR)) {
      throw moved(error, -FAILING.length());
    }
  }

  private static Failure moved(Remark error, int characters) {
    String position = error.get(Remark.POSITION);
    return new Failure(
        position.isEmpty()
            ? error
            : error.with(
                Remark.POSITION, Integer.toString(Integer.parseInt(position) + characters)));
  }
}
