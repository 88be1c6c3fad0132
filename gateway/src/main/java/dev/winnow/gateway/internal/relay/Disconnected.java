package dev.winnow.gateway.internal.relay;

/** Ends a worker's turn, since the client or the server has gone. */
public final class Disconnected extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
