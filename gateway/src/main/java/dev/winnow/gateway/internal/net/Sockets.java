package dev.winnow.gateway.internal.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The event loops, and the sockets that they serve. */
public final class Sockets implements AutoCloseable {
  // Netty's sampling for leaks, and its adaptive allocator, nearly double the work for a short
  // query.
  static {
    if (System.getProperty("io.netty.leakDetection.level") == null) {
      ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
    }
  }

  /** The server, or the calls, will want the other cores. */
  private final EventLoopGroup loops =
      new MultiThreadIoEventLoopGroup(
          Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
          new DefaultThreadFactory("winnow-relay"),
          Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());

  public EventLoop anyLoop() {
    return loops.next();
  }

  public Channel listen(InetSocketAddress address, Consumer<Peer> onClient) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loops)
            .channel(
                Epoll.isAvailable() ? EpollServerSocketChannel.class : NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childHandler(withPeer(onClient))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(
          "Cannot listen on %s:%d: %s. Choose another address with --listen."
              .formatted(
                  address.getHostString(), address.getPort(), Dialer.reasonOf(bound.cause())),
          bound.cause());
    }
    return bound.channel();
  }

  /** The future completes on that loop. */
  static CompletableFuture<Peer> connect(
      EventLoop loop, InetSocketAddress address, Duration timeout) {
    CompletableFuture<Peer> connected = new CompletableFuture<>();
    ChannelFuture attempt =
        new Bootstrap()
            .group(loop)
            .channel(Epoll.isAvailable() ? EpollSocketChannel.class : NioSocketChannel.class)
            .option(ChannelOption.SO_KEEPALIVE, true)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis())
            .handler(withPeer(peer -> {}))
            .connect(address);
    attempt.addListener(
        ended -> {
          if (ended.isSuccess()) {
            connected.complete(attempt.channel().pipeline().get(Peer.class));
          } else {
            connected.completeExceptionally(ended.cause());
          }
        });
    return connected;
  }

  @Override
  public void close() {
    loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private static ChannelInitializer<Channel> withPeer(Consumer<Peer> onPeer) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        channel.config().setAllocator(PooledByteBufAllocator.DEFAULT);
        Peer peer = new Peer(channel);
        channel.pipeline().addLast(peer);
        onPeer.accept(peer);
      }
    };
  }
}
