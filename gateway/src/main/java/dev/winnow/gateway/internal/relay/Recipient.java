package dev.winnow.gateway.internal.relay;

import dev.winnow.gateway.internal.wire.Message;

/**
 * Who gets the server's replies to a message. What a recipient does not take goes to the client.
 */
public interface Recipient {
  Recipient CLIENT =
      new Recipient() {
        @Override
        public boolean takes(char type) {
          return false;
        }

        @Override
        public void take(Message reply) {
          throw new IllegalStateException("The client's replies are relayed");
        }
      };

  boolean takes(char type);

  /** Called on the event loop. */
  void take(Message reply);
}
