package dev.winnow.gateway.internal.net;

import static java.util.Objects.requireNonNull;

import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ProtocolViolation;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** One socket, with the bytes that have come and are not dealt with yet. */
@SuppressWarnings(
    "FutureReturnValueIgnored") // a write that fails closes the socket, which the listener hears
public final class Peer extends ChannelInboundHandlerAdapter {
  private static final int SECONDS_TO_SAY_GOODBYE = 10;

  /** Whoever has the socket at this stage. */
  public interface Listener {
    void onData();

    default void onWritabilityChanged() {}

    /** It must close the socket. */
    void onFailure(Throwable cause);

    void onClosed();
  }

  private final Channel channel;
  private ByteBuf unread = Unpooled.EMPTY_BUFFER;
  private @Nullable Listener listener;
  private boolean isClosing;

  public Peer(Channel channel) {
    this.channel = channel;
  }

  public void setListener(Listener listener) {
    this.listener = listener;
  }

  public EventLoop loop() {
    return channel.eventLoop();
  }

  public ByteBuf unread() {
    return unread;
  }

  /**
   * Writes the unread bytes before that position to another. If they are all, {@link #unread} is a
   * new buffer afterwards.
   */
  public void passOn(int position, Peer to) {
    if (position == unread.readerIndex()) {
      return;
    }
    ByteBuf passed = unread;
    if (position == unread.writerIndex()) {
      unread = Unpooled.EMPTY_BUFFER;
    } else {
      passed = unread.readRetainedSlice(position - unread.readerIndex());
    }
    to.write(passed);
  }

  /** Whether a message has come whole. Throws as soon as its header shows that it is too large. */
  public boolean hasMessageAt(int start, int mostBytes) {
    int available = unread.writerIndex() - start;
    if (available < Message.HEADER) {
      return false;
    }
    long size = Message.sizeAt(unread, start);
    if (size > mostBytes) {
      throw new ProtocolViolation(
          "54000",
          String.format(
              Locale.ROOT,
              "A message has %,d bytes, and the gateway takes at most %,d.",
              size,
              mostBytes));
    }
    return available >= size;
  }

  /** Takes the buffer over. Nothing is sent before {@link #flush}. */
  public void write(ByteBuf bytes) {
    if (isOpen()) {
      channel.write(bytes, channel.voidPromise());
    } else {
      bytes.release();
    }
  }

  public void write(Message message) {
    write(message.toBuffer());
  }

  public void flush() {
    channel.flush();
  }

  /** False while the other end is behind with reading. */
  public boolean isWritable() {
    return channel.isWritable();
  }

  public boolean isOpen() {
    return !isClosing && channel.isActive();
  }

  public void setReading(boolean isReading) {
    channel.config().setAutoRead(isReading);
  }

  public InetAddress address() {
    return ((InetSocketAddress) channel.remoteAddress()).getAddress();
  }

  /**
   * All that is written from now on is encrypted. Bytes that came before must not pass for such.
   */
  public void startTls(SslHandler tls) {
    if (unread.isReadable()) {
      throw new ProtocolViolation("Unencrypted bytes came after the request for TLS.");
    }
    channel.pipeline().addFirst(tls);
  }

  public Optional<SSLSession> tls() {
    return Optional.ofNullable(channel.pipeline().get(SslHandler.class))
        .map(handler -> handler.engine().getSession());
  }

  /** Sends what was written, unless the other end will not take it, and reads no more. */
  public void close() {
    if (isOpen()) {
      Future<?> patience =
          loop().schedule(() -> channel.close(), SECONDS_TO_SAY_GOODBYE, TimeUnit.SECONDS);
      channel.closeFuture().addListener(closed -> patience.cancel(false));
      channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }
    isClosing = true;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    if (isClosing) {
      ((ByteBuf) bytes).release();
      return;
    }
    if (unread.readerIndex() > 0 && unread.refCnt() == 1) {
      unread.discardSomeReadBytes();
    }
    ByteBuf before = unread;
    unread = Unpooled.EMPTY_BUFFER;
    try {
      unread =
          ByteToMessageDecoder.MERGE_CUMULATOR.cumulate(context.alloc(), before, (ByteBuf) bytes);
    } catch (OutOfMemoryError e) {
      before.release();
      throw e;
    }
    requireNonNull(listener).onData();
    if (!unread.isReadable()) {
      dropUnread();
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    // Later, since it can change in the middle of the listener's own write.
    loop().execute(() -> guarded(() -> requireNonNull(listener).onWritabilityChanged()));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (listener == null) {
      close();
    } else if (!isClosing) {
      listener.onFailure(cause);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    try {
      if (listener != null) {
        listener.onClosed();
      }
    } finally {
      dropUnread();
    }
  }

  /** Runs work that no event of the socket's has started, and treats its failure as theirs. */
  public void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      requireNonNull(listener).onFailure(e);
    }
  }

  private void dropUnread() {
    unread.release();
    unread = Unpooled.EMPTY_BUFFER;
  }
}
