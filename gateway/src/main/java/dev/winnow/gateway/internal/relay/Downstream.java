package dev.winnow.gateway.internal.relay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.winnow.gateway.internal.net.Peer;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries the server's bytes. Those for the client flow on as they come, so that no row is held
 * whole, however large.
 */
final class Downstream {
  private final Peer server;
  private final Peer client;
  private final OwedReplies owed;
  private final SessionState state;
  private final Runnable onFatal;

  /** The gateway's own messages, which wait for the end of one of the server's. */
  private final List<Message> waiting = new ArrayList<>();

  private long restOfMessage;

  Downstream(Peer server, Peer client, OwedReplies owed, SessionState state, Runnable onFatal) {
    this.onFatal = onFatal;
    this.server = server;
    this.client = client;
    this.owed = owed;
    this.state = state;
  }

  void carry() {
    ByteBuf bytes = server.unread();
    int position = bytes.readerIndex();
    while (true) {
      int step = (int) Math.min(restOfMessage, bytes.writerIndex() - position);
      position += step;
      restOfMessage -= step;
      if (restOfMessage == 0 && !waiting.isEmpty()) {
        server.passOn(position, client);
        waiting.forEach(client::write);
        waiting.clear();
        bytes = server.unread();
        position = bytes.readerIndex();
      }
      if (bytes.writerIndex() - position < Message.HEADER) {
        break;
      }
      char type = Message.typeAt(bytes, position);
      long size = Message.sizeAt(bytes, position);
      Recipient recipient = owed.recipient();
      boolean isTaken =
          type != ToClient.PARAMETER_STATUS
              && type != ToClient.NOTIFICATION
              && recipient.takes(type);
      if ((isTaken || tellsState(type)) && bytes.writerIndex() - position < size) {
        break;
      }
      boolean isShown =
          !tellsState(type)
              || note(type, bytes.slice(position + Message.HEADER, (int) size - Message.HEADER));
      owed.received(type);
      if (isShown && !isTaken) {
        restOfMessage = size;
      } else {
        server.passOn(position, client);
        Message message = Message.read(bytes);
        position = bytes.readerIndex();
        if (isTaken && type == ToClient.ERROR && Remark.read(message, ISO_8859_1).endsSession()) {
          client.write(message);
          onFatal.run();
        } else if (isTaken) {
          recipient.take(message);
        }
      }
    }
    server.passOn(position, client);
    client.flush();
  }

  void tell(Message message) {
    if (restOfMessage == 0) {
      client.write(message);
      client.flush();
    } else {
      waiting.add(message);
    }
  }

  private static boolean tellsState(char type) {
    return type == ToClient.READY || type == ToClient.COMPLETE || type == ToClient.PARAMETER_STATUS;
  }

  /** Returns whether the client may see the message. */
  private boolean note(char type, ByteBuf body) {
    Fields fields = new Fields(body);
    if (type == ToClient.READY) {
      state.noteReady(fields.code());
    } else if (type == ToClient.COMPLETE) {
      state.noteCommand(fields.name());
    }
    return type != ToClient.PARAMETER_STATUS || state.noteParameter(fields);
  }
}
