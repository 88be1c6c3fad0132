package dev.winnow.gateway.internal.statement;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.relay.Recipient;
import dev.winnow.gateway.internal.wire.Bind;
import dev.winnow.gateway.internal.wire.Encodings;
import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Parse;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The gateway's own requests in the client's session. They leave the unnamed statement alone, and
 * send no Sync, which would commit the client's implicit transaction.
 */
final class Server {
  /** Of the gateway's statement, and of its portal. */
  static final String OWN = "winnow.gateway";

  /** The same for short queries, which may run while those wait. */
  private static final String BRIEF = "winnow.brief";

  private final Line line;

  Server(Line line) {
    this.line = line;
  }

  /** Waits for the replies to all that the client has sent. */
  void catchUp() {
    line.exchange(Recipient.CLIENT, List.of());
  }

  /**
   * The replies, none of which the client sees. After a failure the server skips to the next Sync.
   */
  List<Message> ask(Message... requests) throws Failure {
    List<Message> replies = attempt(requests);
    Optional<Remark> error = errorIn(replies);
    if (error.isPresent()) {
      throw new Failure(
          error.get().with(Remark.POSITION, null)); // it is one in a text that the client never saw
    }
    return replies;
  }

  List<Message> attempt(Message... requests) {
    return collect(type -> true, notice -> false, requests);
  }

  /**
   * Lets the client see the rows and notices of a request.
   *
   * @param hiddenState of notices that it must not see
   * @return the last reply, which is held back
   */
  Message show(Message request, String hiddenState) throws Failure {
    Predicate<Message> isShown = notice -> !read(notice).get(Remark.STATE).equals(hiddenState);
    List<Message> replies =
        collect(
            type ->
                switch (type) {
                  case ToClient.COMPLETE,
                      ToClient.EMPTY_QUERY,
                      ToClient.SUSPENDED,
                      ToClient.ERROR,
                      ToClient.READY ->
                      true;
                  default -> type == ToClient.NOTICE && !hiddenState.isEmpty();
                },
            isShown,
            request);
    Optional<Remark> error = errorIn(replies);
    if (error.isPresent()) {
      throw new Failure(error.get());
    }
    return replies.stream()
        .filter(reply -> reply.type() != ToClient.NOTICE)
        .findFirst()
        .orElseThrow();
  }

  /** Makes the gateway's statement. */
  void prepare(String sql, List<Integer> types) throws Failure {
    ask(closeOwn(ToServer.STATEMENT), parse(OWN, sql, types));
  }

  /** Runs SQL with texts as parameters, and gives the rows, with an empty text for NULL. */
  List<List<String>> query(String sql, String... parameters) throws Failure {
    return query(
        sql, List.of(), Bind.ofTexts(OWN, List.of(parameters), line.state().serverCharset()));
  }

  List<List<String>> query(String sql, List<Integer> types, Bind values) throws Failure {
    List<List<String>> rows = new ArrayList<>();
    for (Message reply : ask(steps(sql, types, values))) {
      if (reply.type() == ToClient.ROW) {
        rows.add(cells(reply.fields()));
      }
    }
    return rows;
  }

  /** The messages that run SQL with no parameter. */
  Message[] steps(String sql) {
    return steps(sql, List.of(), Bind.ofTexts(OWN, List.of(), UTF_8));
  }

  /** An earlier failure may have left the statement or the portal behind. */
  private Message[] steps(String sql, List<Integer> types, Bind values) {
    Message closePortal = ToServer.close(ToServer.PORTAL, BRIEF);
    Message closeStatement = ToServer.close(ToServer.STATEMENT, BRIEF);
    return new Message[] {
      closePortal,
      closeStatement,
      parse(BRIEF, sql, types),
      values.toMessage(BRIEF, BRIEF),
      ToServer.execute(BRIEF),
      closePortal,
      closeStatement
    };
  }

  /** Runs work inside a transaction block, and undoes it. A failure aborts the transaction. */
  <T> T undoing(SqlErrors.Work<T> work) throws SQLException {
    query("SAVEPOINT winnow_undone");
    T result = work.run();
    backTo("winnow_undone");
    return result;
  }

  /** The Sync tells that the block is still open, which the ROLLBACK has put in doubt. */
  void backTo(String savepoint) throws Failure {
    query("ROLLBACK TO " + savepoint);
    query("RELEASE " + savepoint);
    ask(ToServer.sync());
  }

  Optional<Remark> errorIn(List<Message> replies) {
    return replies.stream()
        .filter(reply -> reply.type() == ToClient.ERROR)
        .findFirst()
        .map(this::read);
  }

  static Message closeOwn(char target) {
    return ToServer.close(target, OWN);
  }

  static Message description(List<Message> replies) {
    return replies.stream()
        .filter(reply -> reply.type() == ToClient.COLUMNS || reply.type() == ToClient.NO_DATA)
        .findFirst()
        .orElseThrow();
  }

  private List<Message> collect(
      Predicate<Character> isTaken, Predicate<Message> isShownNotice, Message... requests) {
    List<Message> replies = new ArrayList<>();
    line.exchange(
        new Recipient() {
          @Override
          public boolean takes(char type) {
            return isTaken.test(type);
          }

          @Override
          public void take(Message reply) {
            if (reply.type() == ToClient.NOTICE && isShownNotice.test(reply)) {
              line.tell(reply);
            } else {
              replies.add(reply);
            }
          }
        },
        List.of(requests));
    return replies;
  }

  private Message parse(String name, String sql, List<Integer> types) {
    return new Parse(name, sql, types).toMessage(line.state().serverCharset());
  }

  private Remark read(Message remark) {
    return Remark.read(remark, line.state().serverCharset());
  }

  private List<String> cells(Fields row) throws Failure {
    List<String> cells = new ArrayList<>();
    for (int left = row.int16(); left > 0; left--) {
      byte[] value = row.value();
      cells.add(value == null ? "" : Encodings.decode(value, line.state().serverCharset()));
    }
    return cells;
  }
}
