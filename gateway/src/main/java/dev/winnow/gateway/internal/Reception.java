package dev.winnow.gateway.internal;

import dev.winnow.gateway.internal.net.Peer;
import dev.winnow.gateway.internal.relay.Conversation;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Opening;
import dev.winnow.gateway.internal.wire.ProtocolViolation;
import dev.winnow.gateway.internal.wire.Remark;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.handler.ssl.SslContext;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A client's first packets: a request for TLS, and then one to cancel or to log in. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // the cancelling client only waits for the socket to close
final class Reception implements Peer.Listener {
  private final Premises premises;
  private final Peer client;
  private final Set<Integer> askedFor = new HashSet<>();
  private final Future<?> deadline;
  private boolean isWaiting = true;

  private Reception(Premises premises, Peer client) {
    this.premises = premises;
    this.client = client;
    Duration timeout = premises.shared().policy().loginTimeout();
    deadline =
        client
            .loop()
            .schedule(
                () ->
                    premises.refuse(
                        client,
                        Remark.fatal(
                            "57014",
                            "The login took longer than gateway.loginTimeout ("
                                + timeout.toMillis()
                                + " ms).")),
                timeout.toMillis(),
                TimeUnit.MILLISECONDS);
  }

  static void receive(Premises premises, Peer client) {
    if (premises.guests().enterWaitingRoom()) {
      client.setListener(new Reception(premises, client));
    } else {
      client.setReading(false);
      client.loop().execute(() -> premises.refuse(client, full(premises)));
    }
  }

  @Override
  public void onData() {
    ByteBuf bytes = client.unread();
    if (bytes.readableBytes() < Integer.BYTES) {
      return;
    }
    int length = bytes.getInt(bytes.readerIndex());
    if (length < Opening.SHORTEST || length > Opening.LONGEST) {
      throw new ProtocolViolation(
          "This is not PostgreSQL's protocol: the first packet has an impossible length.");
    }
    if (bytes.readableBytes() < length) {
      return;
    }
    int code = bytes.skipBytes(Integer.BYTES).readInt();
    byte[] body = new Fields(bytes).bytes(length - Opening.SHORTEST);
    if (!askedFor.add(code)) {
      throw new ProtocolViolation("A request came twice.");
    }
    if (code == Opening.TLS || code == Opening.GSS_ENCRYPTION) {
      negotiate(code == Opening.TLS ? premises.tls() : Optional.empty());
    } else if (code == Opening.CANCEL) {
      cancel(body);
    } else if (Opening.isStartup(code)) {
      admit(code, body);
    } else {
      throw new ProtocolViolation(
          "0A000", "The gateway speaks version 3 of PostgreSQL's protocol.");
    }
  }

  @Override
  public void onFailure(Throwable cause) {
    premises.refuse(client, cause);
  }

  @Override
  public void onClosed() {
    deadline.cancel(false);
    leave();
  }

  private void negotiate(Optional<SslContext> tls) {
    client.write(Unpooled.buffer(1).writeByte(tls.isPresent() ? 'S' : 'N'));
    client.flush();
    tls.ifPresent(context -> client.startTls(context.newHandler(ByteBufAllocator.DEFAULT)));
    onData();
  }

  /** As on the server, a wrong key gets no answer, and no TLS is needed. */
  private void cancel(byte[] key) {
    client.setReading(false);
    premises
        .guests()
        .withKey(key)
        .map(Conversation::cancelForClient)
        .orElseGet(() -> CompletableFuture.completedFuture(false))
        .whenCompleteAsync((sent, failure) -> client.close(), client.loop());
  }

  private void admit(int version, byte[] startup) {
    Map<String, String> parameters = Opening.parametersIn(startup);
    if (client.tls().isEmpty()
        && !premises.isLocal(client)
        && !premises.options().allowsPlaintext()) {
      premises.refuse(
          client,
          Remark.fatal(
              "28000",
              "The gateway takes clients on other machines only over TLS. Connect with"
                  + " sslmode=verify-full."));
    } else if (!premises.guests().takePlace()) {
      premises.refuse(client, full(premises));
    } else {
      leave();
      new Login(premises, client, parameters, deadline).start(version, startup);
    }
  }

  private void leave() {
    if (isWaiting) {
      isWaiting = false;
      premises.guests().leaveWaitingRoom();
    }
  }

  private static Remark full(Premises premises) {
    return Remark.fatal(
        "53300",
        "The gateway has as many clients as gateway.maxConnections allows ("
            + premises.shared().policy().maxConnections()
            + ").");
  }
}
