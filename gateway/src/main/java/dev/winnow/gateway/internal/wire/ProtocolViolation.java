package dev.winnow.gateway.internal.wire;

/** Bytes that are no message of the protocol, or too many. It ends their connection. */
public final class ProtocolViolation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String state;

  public ProtocolViolation(String message) {
    this("08P01", message);
  }

  public ProtocolViolation(String state, String message) {
    super(message);
    this.state = state;
  }

  public Remark toRemark() {
    return Remark.fatal(state, String.valueOf(getMessage()));
  }
}
