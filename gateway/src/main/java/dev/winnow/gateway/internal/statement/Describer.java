package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import dev.winnow.jdbc.internal.engine.Claim;
import dev.winnow.jdbc.internal.engine.OwnRows;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.postgresql.core.Oid;

/** Finds out for free what a statement takes and gives, and whether it would fail. */
final class Describer {
  private static final int MOST_PARAMETERS = 65_535;

  /** The type that some clients give for a parameter which they leave to the server. */
  private static final int UNKNOWN = 705;

  private final Line line;
  private final Server server;
  private final Loans loans;

  Describer(Line line, Server server, Loans loans) {
    this.line = line;
    this.server = server;
    this.loans = loans;
  }

  Prepared describe(WinnowStatement statement, List<Integer> declared) throws SQLException {
    record Texts(Sql typing, String standIn) {}
    Texts texts =
        loans.lend(
            loan -> {
              Claim claim = loan.engine().claim(statement.query());
              if (claim == null) {
                return new Texts(
                    new Splice(statement.query()).statement(), statement.query().sql());
              }
              Optional<OwnRows> own = loan.engine().ownColumns(claim);
              return new Texts(
                  loan.engine().describeParameters(claim),
                  own.isPresent()
                      ? SqlText.of(own.get())
                      : SqlText.of(loan.engine().describe(claim)));
            });
    List<Integer> types =
        parameterTypes(statement.query().parameterCount(), declared, texts.typing());
    return new Prepared(
        statement,
        types,
        texts.standIn(),
        Server.description(describe(statement.around(texts.standIn()), types)));
  }

  /**
   * Has the server check the values, the formats and the privileges. Returns the portal's columns.
   */
  Message describeBound(Prepared prepared, Bind bind) throws Failure {
    server.prepare(prepared.statement().around(prepared.standIn()), prepared.types());
    Message columns =
        Server.description(
            server.ask(
                Server.closeOwn(ToServer.PORTAL),
                bind.toMessage(Server.OWN, Server.OWN),
                ToServer.describe(ToServer.PORTAL, Server.OWN),
                Server.closeOwn(ToServer.PORTAL),
                Server.closeOwn(ToServer.STATEMENT)));
    prepared.requireSameTypes(columns);
    return columns;
  }

  /**
   * Tries the cursor or the COPY round an empty query, since its name or options may be at fault.
   */
  void rehearseWrapper(Prepared prepared, boolean isInBlock) throws SQLException {
    WinnowStatement statement = prepared.statement();
    if (statement.wrapper() == WinnowStatement.Wrapper.NONE) {
      return;
    }
    if (statement.wrapper() == WinnowStatement.Wrapper.COPY_TO_FILE) {
      requireRole("pg_write_server_files");
      return;
    }
    if (statement.wrapper() == WinnowStatement.Wrapper.COPY_TO_PROGRAM) {
      requireRole("pg_execute_server_program");
      return;
    }
    if (statement.wrapper() == WinnowStatement.Wrapper.CURSOR && !isInBlock) {
      throw new Failure("25P01", "DECLARE CURSOR can only be used in transaction blocks");
    }
    String empty =
        ToClient.columnsIn(Server.description(describe(prepared.standIn(), prepared.types())))
            .stream()
            .map(
                column ->
                    "NULL AS "
                        + SqlText.name(
                            new String(
                                column.name().getBytes(ISO_8859_1), line.state().clientCharset())))
            .collect(Collectors.joining(", ", "SELECT ", " LIMIT 0"));
    server.undoing(() -> server.query(statement.around(empty)));
  }

  /** A rehearsal would overwrite the file, or run the program twice. */
  private void requireRole(String role) throws Failure {
    if (server.query("SELECT 1 WHERE pg_catalog.pg_has_role($1, 'USAGE')", role).isEmpty()) {
      throw new Failure(
          "42501",
          "This COPY takes the privileges of "
              + role
              + ". COPY ... TO STDOUT and psql's \\copy work for anyone. No call was made.");
    }
  }

  /** One that is only ever a whole argument has nothing to take a type from, and is text. */
  private List<Integer> parameterTypes(int count, List<Integer> declared, Sql typing)
      throws Failure {
    if (count > MOST_PARAMETERS) {
      throw new Failure("42P02", "there is no parameter $" + count);
    }
    Set<Sql.Part> inferable = Set.copyOf(typing.bindings());
    List<Integer> types = new ArrayList<>();
    for (int i = 0; i < Math.max(count, declared.size()); i++) {
      int type =
          i < declared.size() && declared.get(i) != UNKNOWN ? declared.get(i) : Oid.UNSPECIFIED;
      types.add(
          type != Oid.UNSPECIFIED || inferable.contains(new Sql.Parameter(i + 1))
              ? type
              : Oid.TEXT);
    }
    if (!types.contains(Oid.UNSPECIFIED)) {
      return types;
    }
    return ToClient.typesIn(describe(SqlText.of(typing), types).get(0).fields());
  }

  /** The parameters' types, and then the columns. */
  private List<Message> describe(String sql, List<Integer> types) throws Failure {
    server.prepare(sql, types);
    return server
        .ask(ToServer.describe(ToServer.STATEMENT, Server.OWN), Server.closeOwn(ToServer.STATEMENT))
        .stream()
        .filter(reply -> reply.type() != ToClient.NOTICE)
        .toList();
  }
}
