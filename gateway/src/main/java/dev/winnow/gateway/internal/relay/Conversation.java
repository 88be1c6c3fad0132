package dev.winnow.gateway.internal.relay;

import static java.util.Objects.requireNonNull;

import dev.winnow.gateway.internal.net.Peer;
import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.ProtocolViolation;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToServer;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A client and its session on the server, once it has logged in. The event loop relays, and hands a
 * worker one message at a time. Each side is read only while the other keeps up.
 */
@SuppressWarnings("FutureReturnValueIgnored") // a cancel request has no outcome but its end
public final class Conversation implements Line {
  /** Reading goes on up to this while messages wait, so that a client's going is noticed. */
  private static final int READ_AHEAD = 64 << 10;

  /**
   * What conversations share.
   *
   * @param onFault hears of failures that are not the network's or the client's
   */
  public record Means(Executor workers, int mostMessageBytes, Consumer<Throwable> onFault) {}

  private final Peer client;
  private final Peer server;
  private final SessionState state;
  private final Supplier<CompletableFuture<Boolean>> cancelOnServer;
  private final Means means;
  private final OwedReplies owed = new OwedReplies();
  private final Downstream downstream;
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();
  private @Nullable Interceptor interceptor;
  private boolean isWorkerBusy;
  private volatile CompletableFuture<Boolean> answered = CompletableFuture.completedFuture(true);
  private volatile CompletableFuture<Boolean> cancelling = CompletableFuture.completedFuture(true);
  private volatile boolean isCancelled;
  private volatile boolean isEnded;

  public Conversation(
      Peer client,
      Peer server,
      SessionState state,
      Supplier<CompletableFuture<Boolean>> cancelOnServer,
      Means means) {
    this.client = client;
    this.server = server;
    this.state = state;
    this.cancelOnServer = cancelOnServer;
    this.means = means;
    downstream = new Downstream(server, client, owed, state, this::close);
  }

  /** Takes both sockets over. The future completes when they are closed, and the worker is done. */
  public CompletableFuture<Boolean> start(Interceptor with) {
    interceptor = with;
    client.setListener(new Side(this::fromClient));
    server.setListener(new Side(this::fromServer));
    server.guarded(this::fromServer);
    client.guarded(this::fromClient);
    return over;
  }

  /** The client's request, which stops the calls as well. */
  public CompletableFuture<Boolean> cancelForClient() {
    return CompletableFuture.supplyAsync(
            () -> {
              isCancelled = isWorkerBusy;
              interceptor().stopCalls();
              cancel();
              return cancelling;
            },
            client.loop())
        .thenCompose(sent -> sent);
  }

  @Override
  public SessionState state() {
    return state;
  }

  @Override
  public void send(Recipient recipient, List<Message> requests) {
    onLoop(
        () -> {
          requests.forEach(request -> write(recipient, request));
          server.flush();
        });
  }

  @Override
  public void exchange(Recipient recipient, List<Message> requests) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    onLoop(
        () -> {
          answered = done;
          requests.forEach(request -> write(recipient, request));
          // This also stops the timers for an idle session, which a Sync starts.
          if (!owed.isEmpty()) {
            server.write(ToServer.flush());
            server.flush();
          }
          wakeWorker();
        });
    if (!done.join()) {
      throw new Disconnected();
    }
  }

  @Override
  public boolean isSkipping() {
    return owed.isSkipping();
  }

  @Override
  public void tell(Message toClient) {
    if (client.loop().inEventLoop()) {
      downstream.tell(toClient);
    } else {
      onLoop(() -> downstream.tell(toClient));
    }
  }

  @Override
  public boolean isClientListening() {
    return client.isWritable();
  }

  @Override
  public synchronized void cancel() {
    cancelling = cancelOnServer.get().thenCombine(cancelling, Boolean::logicalAnd);
  }

  @Override
  public void awaitCancel() {
    cancelling.join();
  }

  @Override
  public boolean isCancelled() {
    return isCancelled || isEnded;
  }

  @Override
  public boolean isOpen() {
    return !isEnded;
  }

  /** From any thread. */
  public void end(Remark fatal) {
    tell(fatal.toError(state.clientCharset()));
    onLoop(this::close);
  }

  private void fromClient() {
    ByteBuf bytes = client.unread();
    int position = bytes.readerIndex();
    boolean isHeldUp = false;
    boolean wasCopyingIn = owed.isCopyingIn();
    while (!isEnded && !isHeldUp && client.hasMessageAt(position, means.mostMessageBytes())) {
      char type = Message.typeAt(bytes, position);
      int size = (int) Message.sizeAt(bytes, position);
      if (!server.isWritable() || (isWorkerBusy && !owed.isCopyingIn())) {
        isHeldUp = true;
      } else if (owed.isCopyingIn()
          || !interceptor()
              .mayWant(
                  type,
                  size,
                  new Fields(bytes.slice(position + Message.HEADER, size - Message.HEADER)))) {
        owed.sent(type, Recipient.CLIENT);
        position += size;
      } else if (client.isWritable()) {
        client.passOn(position, server);
        handOver(Message.read(bytes));
        position = bytes.readerIndex();
      } else {
        isHeldUp = true;
      }
    }
    client.passOn(position, server);
    if (isWorkerBusy && wasCopyingIn && !owed.isCopyingIn()) {
      server.write(
          ToServer.flush()); // the worker waits for the COPY's end, and the client's Sync for it
    }
    server.flush();
    isCancelled &= isWorkerBusy;
    client.setReading(!isHeldUp || bytes.readableBytes() < READ_AHEAD);
  }

  private void fromServer() {
    downstream.carry();
    server.setReading(client.isWritable());
    wakeWorker();
    if (isWorkerBusy && owed.isCopyingIn()) {
      fromClient();
    }
  }

  private void write(Recipient recipient, Message request) {
    owed.sent(request.type(), recipient);
    server.write(request);
  }

  private void wakeWorker() {
    if (isEnded || owed.isEmpty()) {
      answered.complete(!isEnded);
    }
  }

  private void handOver(Message message) {
    means
        .workers()
        .execute(
            () -> {
              try {
                interceptor().handle(message);
              } catch (Disconnected e) {
                // Nobody is left to tell.
              } catch (RuntimeException | Error e) {
                onLoop(() -> fail(e));
              } finally {
                onLoop(this::takeBack);
              }
            });
    isWorkerBusy = true;
  }

  private void takeBack() {
    isWorkerBusy = false;
    if (isEnded) {
      release();
    } else {
      fromClient();
    }
  }

  private void fail(Throwable cause) {
    if (cause instanceof ProtocolViolation violation) {
      downstream.tell(violation.toRemark().toError(state.clientCharset()));
    } else if (!(cause instanceof IOException || cause.getCause() instanceof IOException)) {
      means.onFault().accept(cause);
      downstream.tell(
          (cause instanceof OutOfMemoryError
                  ? Remark.fatal("53200", "The gateway is out of memory.")
                  : Remark.fatal("XX000", "The gateway has failed; see its log."))
              .toError(state.clientCharset()));
    }
    close();
  }

  private void close() {
    if (isEnded) {
      return;
    }
    isEnded = true;
    interceptor().stopCalls();
    if (isWorkerBusy && server.isOpen() && !owed.isEmpty()) {
      cancel();
    }
    client.close();
    server.close();
    wakeWorker();
    if (!isWorkerBusy) {
      release();
    }
  }

  private void release() {
    CompletableFuture.runAsync(interceptor()::close, means.workers())
        .whenComplete((nothing, failure) -> over.complete(true));
  }

  private void onLoop(Runnable work) {
    client.loop().execute(() -> client.guarded(work));
  }

  private Interceptor interceptor() {
    return requireNonNull(interceptor);
  }

  private final class Side implements Peer.Listener {
    private final Runnable onData;

    Side(Runnable onData) {
      this.onData = onData;
    }

    @Override
    public void onData() {
      onData.run();
    }

    @Override
    public void onWritabilityChanged() {
      server.setReading(client.isWritable());
      fromClient();
    }

    @Override
    public void onFailure(Throwable cause) {
      fail(cause);
    }

    @Override
    public void onClosed() {
      close();
    }
  }
}
