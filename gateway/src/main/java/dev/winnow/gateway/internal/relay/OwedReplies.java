package dev.winnow.gateway.internal.relay;

import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** The messages that the server has yet to answer, in its order. */
final class OwedReplies {
  private record Owed(char request, Recipient recipient) {}

  /** The end of a client's COPY data, which gets no reply but tells which Syncs will get none. */
  private static final Owed END_OF_COPY = new Owed(ToServer.COPY_DONE, Recipient.CLIENT);

  private final Deque<Owed> owed = new ArrayDeque<>();
  private boolean isSkipping;
  private boolean isCopyingIn;

  boolean isEmpty() {
    return owed.isEmpty();
  }

  /** Whether an error has made the server ignore all until a Sync that is yet to be sent. */
  boolean isSkipping() {
    return isSkipping;
  }

  /** Whether the server waits for the client's data, whose end is yet to be sent. */
  boolean isCopyingIn() {
    return isCopyingIn;
  }

  /** For the next reply. */
  Recipient recipient() {
    return owed.isEmpty() ? Recipient.CLIENT : owed.element().recipient();
  }

  void sent(char request, Recipient recipient) {
    switch (request) {
      case ToServer.COPY_DONE, ToServer.COPY_FAIL -> {
        if (!isCopyingIn && !owed.isEmpty()) {
          owed.add(END_OF_COPY);
        }
        isCopyingIn = false;
      }
      case ToServer.SYNC -> {
        isSkipping = false;
        if (!isCopyingIn) {
          owed.add(new Owed(request, recipient));
        }
      }
      case ToServer.QUERY,
          ToServer.FUNCTION_CALL,
          ToServer.PARSE,
          ToServer.BIND,
          ToServer.DESCRIBE,
          ToServer.EXECUTE,
          ToServer.CLOSE -> {
        if (!isSkipping) {
          owed.add(new Owed(request, recipient));
        }
      }
      default -> {}
    }
  }

  void received(char reply) {
    char request = owed.isEmpty() ? 0 : owed.element().request();
    switch (reply) {
      case ToClient.READY -> answeredIf(endsWithReady(request));
      case ToClient.PARSED, ToClient.BOUND, ToClient.CLOSED -> answeredIf(request != 0);
      case ToClient.COLUMNS, ToClient.NO_DATA -> answeredIf(request == ToServer.DESCRIBE);
      case ToClient.COMPLETE, ToClient.EMPTY_QUERY, ToClient.SUSPENDED ->
          answeredIf(request == ToServer.EXECUTE);
      case ToClient.COPY_IN, ToClient.COPY_BOTH -> startCopy();
      case ToClient.ERROR -> {
        isCopyingIn = false;
        if (request != 0 && !endsWithReady(request)) {
          skipToSync();
        }
      }
      default -> {}
    }
  }

  private static boolean endsWithReady(char request) {
    return request == ToServer.QUERY
        || request == ToServer.SYNC
        || request == ToServer.FUNCTION_CALL;
  }

  private void answeredIf(boolean isAnswered) {
    if (isAnswered) {
      do {
        owed.remove();
      } while (END_OF_COPY.equals(owed.peek()));
    }
  }

  /** The server ignores a Sync among COPY data. */
  private void startCopy() {
    isCopyingIn = true;
    for (Iterator<Owed> each = owed.iterator(); isCopyingIn && each.hasNext(); ) {
      Owed next = each.next();
      isCopyingIn = !next.equals(END_OF_COPY);
      if (!isCopyingIn || next.request() == ToServer.SYNC) {
        each.remove();
      }
    }
  }

  private void skipToSync() {
    while (!owed.isEmpty() && owed.element().request() != ToServer.SYNC) {
      owed.remove();
    }
    isSkipping = owed.isEmpty();
  }
}
