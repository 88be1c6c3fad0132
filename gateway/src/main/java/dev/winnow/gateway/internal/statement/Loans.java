package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.loan.LentSession;
import dev.winnow.gateway.internal.policy.DailyAllowance;
import dev.winnow.gateway.internal.policy.Grant;
import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.internal.Allowance;
import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.net.URLEncoder;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Has the engine work in the client's session, under the role's grant and the client's settings.
 */
final class Loans {
  private static final String MEMBERSHIPS =
      "SELECT rolname FROM pg_catalog.pg_roles WHERE pg_catalog.pg_has_role(CAST($1 AS"
          + " pg_catalog.name), oid, 'MEMBER')";
  private static final String SET_ENCODING =
      "SELECT pg_catalog.set_config('client_encoding', $1, true)";

  /** The engine, and the terms that it is under just now. */
  record Loan(Engine engine, Grant grant, Optional<DailyAllowance> day, Wishes wishes) {}

  /** Work that may also use the {@link Server}. */
  interface Work<T> {
    T with(Loan loan) throws SQLException;
  }

  private final Shared shared;
  private final Guest guest;
  private final Line line;
  private final Server server;
  private final Transaction transaction;

  /** Made on first use, since most sessions never need one. */
  private volatile @Nullable LentSession session;

  Loans(Shared shared, Guest guest, Line line, Server server, Transaction transaction) {
    this.shared = shared;
    this.guest = guest;
    this.line = line;
    this.server = server;
    this.transaction = transaction;
  }

  /** The server speaks UTF-8 meanwhile. After a failure, aborting the transaction undoes that. */
  <T> T lend(Work<T> work) throws SQLException {
    transaction.open();
    throwIfCancelled();
    Wishes wishes = Wishes.read(server);
    requireIsoDates();
    Grant grant = grant();
    Optional<DailyAllowance> day = Optional.ofNullable(shared.allowances().get(grant.role()));
    LentSession lent = session();
    shared
        .host()
        .restrict(
            lent.engine(),
            grant.ceilings(),
            wishes.settings(),
            function -> grant.checkCall(guest.role(), function),
            day.isPresent() ? day.get() : Allowance.UNLIMITED);
    String encoding = line.state().parameter("client_encoding");
    boolean switches = !line.state().clientCharset().equals(UTF_8);
    try {
      line.state().setInUtf8(switches);
      if (switches) {
        server.query(SET_ENCODING, "UTF8");
      }
      T result = whileLent(lent, () -> work.with(new Loan(lent.engine(), grant, day, wishes)));
      if (switches) {
        server.query(SET_ENCODING, encoding);
      }
      return result;
    } finally {
      line.state().setInUtf8(false);
    }
  }

  /** Looked up each time, so that a revoked membership counts at once. */
  Grant grant() throws SQLException {
    checkRolesOnce();
    return shared
        .policy()
        .grantOf(guest.role(), () -> names(server.query(MEMBERSHIPS, guest.role())));
  }

  void throwIfCancelled() throws Failure {
    if (line.isCancelled()) {
      throw new Failure("57014", "The statement was cancelled.");
    }
  }

  void stopCalls() {
    LentSession lent = session;
    if (lent != null) {
      lent.engine().stopCalls();
    }
  }

  void close() throws SQLException {
    LentSession lent = session;
    if (lent != null) {
      lent.close();
    }
  }

  private <T> T whileLent(LentSession lent, SqlErrors.Work<T> work) throws SQLException {
    try {
      lent.lend();
      return work.run();
    } finally {
      server.attempt(lent.takeBack().toArray(Message[]::new));
    }
  }

  /**
   * The gateway has no login with which to do this at its start. Another encoding may lack a name's
   * letters.
   */
  private void checkRolesOnce() throws Failure {
    if (!shared.areRolesChecked().get() && line.state().clientCharset().equals(UTF_8)) {
      Set<String> roles = names(server.query("SELECT rolname FROM pg_catalog.pg_roles"));
      if (!shared.areRolesChecked().getAndSet(true)) {
        shared.policy().entriesBeside(roles).forEach(shared.journal()::unknownRole);
      }
    }
  }

  private static Set<String> names(List<List<String>> rows) {
    return rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
  }

  /** pgjdbc reads no other, and switching would change what the user's SQL makes of a date. */
  private void requireIsoDates() throws Failure {
    if (!line.state().parameter("DateStyle").startsWith("ISO")) {
      throw new Failure(
          "0A000",
          "Winnow's statements need dates in ISO form. Run SET DateStyle = ISO first. No call was"
              + " made.");
    }
  }

  private LentSession session() throws SQLException {
    LentSession lent = session;
    if (lent == null) {
      lent =
          new LentSession(
              shared.host(),
              line,
              "jdbc:postgresql://"
                  + shared.server()
                  + "/"
                  + URLEncoder.encode(guest.database(), UTF_8),
              guest.role());
      session = lent;
    }
    return lent;
  }
}
