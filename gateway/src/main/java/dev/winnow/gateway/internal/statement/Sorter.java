package dev.winnow.gateway.internal.statement;

import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.gateway.internal.relay.SessionState;
import dev.winnow.gateway.internal.wire.Encodings;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.jdbc.internal.engine.Host;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells Winnow's statements from the server's, and refuses a SET that a client may not make. */
final class Sorter {
  private final Host host;
  private final SessionState state;
  private final Loans loans;

  Sorter(Host host, SessionState state, Loans loans) {
    this.host = host;
    this.state = state;
    this.loans = loans;
  }

  /** A quick look. */
  boolean mayConcern(String sql) {
    return host.mayConcern(sql);
  }

  /**
   * The statements of a text, or none if all of it is the server's alone. Bytes that Java cannot
   * read are left to the server unless they seem to be Winnow's.
   */
  List<QueryText.Part> partsIfConcerned(byte[] text) throws Failure {
    String sql = new String(text, state.clientCharset());
    List<QueryText.Part> parts =
        mayConcern(sql) ? QueryText.split(sql, QueryText.syntaxOf(state)) : List.of();
    if (parts.stream()
        .filter(part -> mayConcern(part.text()))
        .map(this::lex)
        .noneMatch(
            tokens ->
                Wishes.setBy(tokens).isPresent() || WinnowStatement.of(tokens, host).isPresent())) {
      return List.of();
    }
    Encodings.decode(text, state.clientCharset()); // throws if a byte was replaced above
    return parts;
  }

  List<QueryText.Part> parts(byte[] text) throws Failure {
    return QueryText.split(
        Encodings.decode(text, state.clientCharset()), QueryText.syntaxOf(state));
  }

  /** Empty if the server is to run it. */
  Optional<WinnowStatement> sort(QueryText.Part part) throws SQLException {
    if (!mayConcern(part.text())) {
      return Optional.empty();
    }
    Tokens tokens = lex(part);
    Optional<Map.Entry<String, String>> wish = Wishes.setBy(tokens);
    if (wish.isPresent()) {
      host.checkWish(loans.grant().ceilings(), wish.get().getKey(), wish.get().getValue());
    }
    return WinnowStatement.of(tokens, host);
  }

  boolean isWinnows(QueryText.Part part) {
    return mayConcern(part.text()) && WinnowStatement.of(lex(part), host).isPresent();
  }

  private Tokens lex(QueryText.Part part) {
    return QueryText.lex(part.text(), QueryText.syntaxOf(state));
  }
}
