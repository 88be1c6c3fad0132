package dev.winnow.gateway.internal.relay;

import dev.winnow.gateway.internal.wire.Message;
import java.util.List;

/** A worker's way to the two ends of a conversation. Its methods may be called from any thread. */
public interface Line {
  SessionState state();

  /** Does not wait. */
  void send(Recipient recipient, List<Message> requests);

  /** Sends, and waits until the server owes no reply. Throws {@link Disconnected}. */
  void exchange(Recipient recipient, List<Message> requests);

  /** Whether the server ignores all until the next Sync, as of the last exchange. */
  boolean isSkipping();

  void tell(Message toClient);

  /** False while the client is behind with reading. */
  boolean isClientListening();

  /** Asks the server to cancel what it is doing in this session. */
  void cancel();

  /** Waits until no such request is on its way, which could hit the next statement. */
  void awaitCancel();

  /** Whether the client has cancelled since the worker took over, or either end has gone. */
  boolean isCancelled();

  boolean isOpen();
}
