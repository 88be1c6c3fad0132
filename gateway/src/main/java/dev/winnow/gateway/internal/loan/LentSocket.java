package dev.winnow.gateway.internal.loan;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.relay.Recipient;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What pgjdbc takes for a socket. It drops the start-up packet and makes up a greeting. After that
 * it carries messages over the client's session, under names that no client has.
 */
final class LentSocket extends InertSocket {
  private static final String PREFIX = "winnow.engine:";
  private static final String QUOTING = "standard_conforming_strings";
  private static final long POLL_MILLIS = 50;

  private record Named(char target, String name) {}

  private final Line line;
  private final ByteBuf unsent = Unpooled.buffer();
  private final BlockingQueue<Message> replies = new LinkedBlockingQueue<>();
  private final Set<Named> made = new LinkedHashSet<>();
  private ByteBuf reply = Unpooled.EMPTY_BUFFER;
  private boolean isGreeted;
  private String quoting;

  private final Recipient recipient =
      new Recipient() {
        @Override
        public boolean takes(char type) {
          return true;
        }

        @Override
        public void take(Message message) {
          if (message.type() != ToClient.NOTICE) {
            replies.add(message);
          }
        }
      };

  LentSocket(Line line) {
    this.line = line;
    quoting = line.state().parameter(QUOTING);
  }

  /** Tells pgjdbc, with its next reply, if the client has changed how strings are quoted. */
  boolean reportsChange() {
    String before = quoting;
    quoting = line.state().parameter(QUOTING);
    if (!quoting.equals(before)) {
      replies.add(reported(QUOTING));
    }
    return !quoting.equals(before);
  }

  /** The messages that close all statements and portals of pgjdbc's. */
  List<Message> leftOvers() {
    List<Message> closing =
        made.stream().map(each -> ToServer.close(each.target(), each.name())).toList();
    made.clear();
    return closing;
  }

  @Override
  public InputStream getInputStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return nextBytes().readUnsignedByte();
      }

      @Override
      public int read(byte[] into, int from, int most) throws IOException {
        int count = most == 0 ? 0 : Math.min(most, nextBytes().readableBytes());
        reply.readBytes(into, from, count);
        return count;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int oneByte) {
        unsent.writeByte(oneByte);
      }

      @Override
      public void write(byte[] bytes, int from, int count) {
        unsent.writeBytes(bytes, from, count);
      }

      @Override
      public void flush() {
        if (isGreeted) {
          send();
        } else {
          greet();
        }
      }
    };
  }

  private ByteBuf nextBytes() throws IOException {
    try {
      while (!reply.isReadable()) {
        Message next = replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (!line.isOpen()) {
          throw new IOException("The session has ended.");
        }
        reply = next == null ? reply : next.toBuffer();
      }
      return reply;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** A loan is always inside a transaction block, so pgjdbc must not begin one. */
  private void greet() {
    isGreeted = true;
    unsent.clear();
    replies.add(Message.of(ToClient.AUTHENTICATION).int32(0).build());
    Stream.of("server_version", "integer_datetimes", QUOTING)
        .map(this::reported)
        .forEach(replies::add);
    replies.add(ToClient.parameterStatus("client_encoding", "UTF8"));
    replies.add(Message.of(ToClient.CANCEL_KEY).int32(0).int32(0).build());
    replies.add(Message.of(ToClient.READY).code('T').build());
  }

  private Message reported(String name) {
    return ToClient.parameterStatus(name, line.state().parameter(name));
  }

  private void send() {
    List<Message> requests = new ArrayList<>();
    while (unsent.readableBytes() >= Message.HEADER
        && unsent.readableBytes() >= Message.sizeAt(unsent, unsent.readerIndex())) {
      translate(Message.read(unsent), requests);
    }
    unsent.discardReadBytes().capacity(unsent.readableBytes());
    line.send(recipient, requests);
  }

  private void translate(Message message, List<Message> requests) {
    Fields fields = message.fields();
    Message.Builder renamed = Message.of(message.type());
    switch (message.type()) {
      case ToServer.PARSE -> renamed.name(makeRoom(ToServer.STATEMENT, fields.name(), requests));
      case ToServer.BIND ->
          renamed
              .name(makeRoom(ToServer.PORTAL, fields.name(), requests))
              .name(PREFIX + fields.name());
      case ToServer.DESCRIBE, ToServer.CLOSE ->
          renamed.code(fields.code()).name(PREFIX + fields.name());
      case ToServer.EXECUTE -> renamed.name(PREFIX + fields.name());
      case ToServer.TERMINATE -> {
        return;
      }
      default -> {}
    }
    requests.add(renamed.bytes(fields.rest()).build());
    if (message.type() == ToServer.SYNC) {
      requests.add(ToServer.flush()); // or the session would count as idle while the calls are made
    }
  }

  /**
   * The unnamed one has a name here, so it must be closed first. pgjdbc ignores the reply to that.
   */
  private String makeRoom(char target, String name, List<Message> requests) {
    made.add(new Named(target, PREFIX + name));
    requests.add(ToServer.close(target, PREFIX + name));
    return PREFIX + name;
  }
}
