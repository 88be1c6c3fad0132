package dev.winnow.gateway.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.net.Dialer;
import dev.winnow.gateway.internal.net.Peer;
import dev.winnow.gateway.internal.relay.Conversation;
import dev.winnow.gateway.internal.statement.Shared;
import dev.winnow.gateway.internal.wire.ProtocolViolation;
import dev.winnow.gateway.internal.wire.Remark;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.util.Optional;
import javax.net.ssl.SSLException;

/** What every connection needs of its gateway. */
record Premises(
    GatewayOptions options,
    Optional<SslContext> tls,
    Dialer dialer,
    Guests guests,
    Shared shared,
    Conversation.Means means) {
  void refuse(Peer client, Remark fatal) {
    shared.journal().refusal(fatal.get(Remark.MESSAGE));
    client.write(fatal.toError(UTF_8));
    client.close();
  }

  /** For a failure before the login has ended. */
  void refuse(Peer client, Throwable cause) {
    if (cause instanceof ProtocolViolation violation) {
      refuse(client, violation.toRemark());
      return;
    }
    if (cause.getCause() instanceof SSLException) {
      shared
          .journal()
          .refusal(
              "TLS failed: "
                  + String.valueOf(cause.getCause().getMessage())
                      .replaceFirst("(?s)(record): .*", "$1"));
    } else if (!(cause instanceof IOException)) {
      shared.journal().fault(cause);
    }
    client.close();
  }

  boolean isLocal(Peer client) {
    return options.isLocal().test(client.address());
  }
}
