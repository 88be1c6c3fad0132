package dev.winnow.jdbc.internal.engine;

import dev.winnow.calcite.internal.request.Request;

/** A statement that is Winnow's business. It may be executed many times. */
public final class Claim {
  private final Request request;

  Claim(Request request) {
    this.request = request;
  }

  public int parameterCount() {
    return request instanceof Request.Query query ? query.tokens().parameterCount() : 0;
  }

  /** Whether it erases answers. */
  public boolean forgets() {
    return request instanceof Request.Forget;
  }

  Request request() {
    return request;
  }
}
