package dev.winnow.gateway.internal.relay;

import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;

/** Deals with those of a client's messages that cannot simply be relayed. */
public interface Interceptor {
  /** Asked on the event loop, and never while a message is being handled. It must be quick. */
  boolean mayWant(char type, int size, Fields body);

  /** Runs on a worker's thread. The client's later messages wait for it. */
  void handle(Message message);

  /** May be called from any thread. */
  void stopCalls();

  /** Runs on a worker's thread, after the last message. */
  void close();
}
