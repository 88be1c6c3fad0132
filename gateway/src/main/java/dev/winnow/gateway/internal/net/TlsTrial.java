package dev.winnow.gateway.internal.net;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.nio.ByteBuffer;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;

/**
 * A handshake in memory. Java loads a key that is not its certificate's, and only clients then
 * fail.
 */
public final class TlsTrial {
  private static final int BUFFER_BYTES = 1 << 17;
  private static final int MOST_STEPS = 100;

  private TlsTrial() {}

  /** Who signed the certificate is for the real clients to judge. */
  public static boolean succeeds(SslContext serving) throws SSLException {
    SSLEngine client =
        SslContextBuilder.forClient()
            .trustManager(InsecureTrustManagerFactory.INSTANCE)
            .endpointIdentificationAlgorithm(null)
            .build()
            .newEngine(ByteBufAllocator.DEFAULT);
    SSLEngine server = serving.newEngine(ByteBufAllocator.DEFAULT);
    ByteBuffer toServer = ByteBuffer.allocate(BUFFER_BYTES);
    ByteBuffer toClient = ByteBuffer.allocate(BUFFER_BYTES);
    try {
      client.beginHandshake();
      for (int i = 0;
          i < MOST_STEPS && client.getHandshakeStatus() != HandshakeStatus.NOT_HANDSHAKING;
          i++) {
        step(client, toClient, toServer);
        step(server, toServer, toClient);
      }
      return client.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING;
    } catch (SSLException rejected) {
      return false;
    }
  }

  private static void step(SSLEngine engine, ByteBuffer in, ByteBuffer out) throws SSLException {
    engine.unwrap(in.flip(), ByteBuffer.allocate(BUFFER_BYTES));
    in.compact();
    for (Runnable task = engine.getDelegatedTask();
        task != null;
        task = engine.getDelegatedTask()) {
      task.run();
    }
    engine.wrap(ByteBuffer.allocate(0), out);
  }
}
