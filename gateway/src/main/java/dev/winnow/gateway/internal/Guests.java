package dev.winnow.gateway.internal;

import dev.winnow.gateway.internal.relay.Conversation;
import dev.winnow.gateway.internal.wire.Remark;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Counts the connections against their limit, and finds a session by its key for cancelling. */
final class Guests {
  /** Sockets beyond the limit, on which a client is told so, or cancels. */
  private static final int WAITING_ROOM = 200;

  private static final Remark SHUTDOWN =
      Remark.fatal("57P01", "The gateway is shutting down. The answers so far are kept.");

  private final int limit;
  private final Map<Conversation, String> keys = new HashMap<>();
  private int sockets;
  private int places;
  private boolean isClosed;

  Guests(int limit) {
    this.limit = limit;
  }

  /** For a socket that has not said yet what it wants. */
  synchronized boolean enterWaitingRoom() {
    if (sockets >= limit + WAITING_ROOM) {
      return false;
    }
    sockets++;
    return true;
  }

  synchronized void leaveWaitingRoom() {
    sockets--;
  }

  synchronized boolean takePlace() {
    if (places >= limit) {
      return false;
    }
    places++;
    return true;
  }

  synchronized void freePlace() {
    places--;
  }

  synchronized void add(Conversation conversation, byte[] key) {
    keys.put(conversation, HexFormat.of().formatHex(key));
    if (isClosed) {
      conversation.end(SHUTDOWN);
    }
  }

  synchronized void remove(Conversation conversation) {
    keys.remove(conversation);
    freePlace();
    notifyAll();
  }

  synchronized Optional<Conversation> withKey(byte[] key) {
    String wanted = HexFormat.of().formatHex(key);
    return keys.entrySet().stream()
        .filter(entry -> entry.getValue().equals(wanted))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Ends all sessions, and waits for their statements to stop. */
  synchronized void close(Duration longest) throws InterruptedException {
    isClosed = true;
    keys.keySet().forEach(conversation -> conversation.end(SHUTDOWN));
    long deadline = System.nanoTime() + longest.toNanos();
    while (!keys.isEmpty() && System.nanoTime() - deadline < 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
