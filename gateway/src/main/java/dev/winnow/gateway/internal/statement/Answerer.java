package dev.winnow.gateway.internal.statement;

import dev.winnow.gateway.internal.policy.Expense;
import dev.winnow.gateway.internal.policy.Grant;
import dev.winnow.gateway.internal.policy.Journal;
import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToServer;
import dev.winnow.jdbc.internal.engine.Claim;
import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.engine.Reply;
import dev.winnow.jdbc.internal.engine.StatementJob;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.SQLException;
import java.time.Duration;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Makes a statement's calls, and has the server prepare the SQL that the engine gives for it. */
final class Answerer {
  private final Line line;
  private final Server server;
  private final Loans loans;
  private final Journal journal;
  private final Guest guest;
  private Expense spent = Expense.NOTHING;

  Answerer(Line line, Server server, Loans loans, Journal journal, Guest guest) {
    this.line = line;
    this.server = server;
    this.loans = loans;
    this.journal = journal;
    this.guest = guest;
  }

  /** Writes the line of the log for a statement that runs. */
  <T> T logged(SqlErrors.Work<T> work) throws SQLException {
    return log(work, true);
  }

  /** For a step before that, which has a line only if it ends the statement. */
  <T> T loggedIfFailing(SqlErrors.Work<T> work) throws SQLException {
    return log(work, false);
  }

  /** Leaves the Bind's portal ready to run, and returns its columns. */
  Message answer(WinnowStatement statement, ParameterValues values, Bind bind) throws SQLException {
    loans.lend(
        loan -> {
          Claim claim = loan.engine().claim(statement.query());
          server.prepare(
              statement.around(claim == null ? statement.query().sql() : pay(loan, claim, values)),
              values.types());
          return true;
        });
    loans.throwIfCancelled();
    // The portal keeps its plan when the statement is closed.
    return Server.description(
        server.ask(
            ToServer.close(ToServer.PORTAL, bind.portal()),
            bind.toMessage(bind.portal(), Server.OWN),
            ToServer.describe(ToServer.PORTAL, bind.portal()),
            Server.closeOwn(ToServer.STATEMENT)));
  }

  private String pay(Loans.Loan loan, Claim claim, ParameterValues values) throws SQLException {
    if (claim.forgets() && !loan.grant().mayForget()) {
      throw new Failure(
          "42501",
          "The role \"%s\" may not erase shared answers. That takes forget: true under gateway.roles in the gateway's YAML file."
              .formatted(guest.role()));
    }
    Engine engine = loan.engine();
    Notices notices = new Notices(line, loan.wishes());
    engine.setListener(notices);
    try (StatementJob job =
        engine.begin(values.on(engine.connection()), loan.wishes().timeoutSeconds(), 0)) {
      if (line.isCancelled()) {
        job.cancel();
      }
      try {
        Reply reply = job.answer(claim);
        if (!(reply instanceof Reply.Rewritten rewritten)) {
          return SqlText.of(((Reply.Rows) reply).rows());
        }
        notices.report(rewritten, job.cost(), loan.day());
        return SqlText.of(rewritten.sql());
      } catch (SQLException e) {
        throw withCeilings(e, loan.grant());
      } finally {
        spent = new Expense(job.calls(), job.cost());
      }
    }
  }

  /** The engine's advice is to raise the setting, which a client cannot. */
  private static SQLException withCeilings(SQLException error, Grant grant) {
    return grant.ceilings().keySet().stream()
            .noneMatch(String.valueOf(error.getMessage())::contains)
        ? error
        : new Failure(
            Failure.remarkOf(error)
                .with(
                    Remark.HINT,
                    "A client can raise it neither above the gateway's --set nor above the entry \"%s\" of its YAML file, which allows at most %s."
                        .formatted(
                            grant.role(),
                            new TreeMap<>(grant.ceilings())
                                .entrySet().stream()
                                    .map(Object::toString)
                                    .collect(Collectors.joining(" and ")))));
  }

  private <T> T log(SqlErrors.Work<T> work, boolean evenIfWell) throws SQLException {
    long start = System.nanoTime();
    spent = Expense.NOTHING;
    String outcome = "XX000";
    try {
      T result = work.run();
      outcome = "ok";
      return result;
    } catch (SQLException e) {
      outcome = Failure.remarkOf(e).get(Remark.STATE);
      throw e;
    } finally {
      if (evenIfWell || !outcome.equals("ok")) {
        journal.statement(
            guest.role(),
            guest.database(),
            spent,
            Duration.ofNanos(System.nanoTime() - start),
            line.isOpen() || outcome.equals("ok") ? outcome : "disconnected");
      }
    }
  }
}
