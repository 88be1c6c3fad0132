package dev.winnow.gateway.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.gateway.internal.net.Dialer;
import dev.winnow.gateway.internal.net.Peer;
import dev.winnow.gateway.internal.relay.Conversation;
import dev.winnow.gateway.internal.relay.SessionState;
import dev.winnow.gateway.internal.statement.Guest;
import dev.winnow.gateway.internal.statement.WinnowMessages;
import dev.winnow.gateway.internal.statement.Wishes;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Opening;
import dev.winnow.gateway.internal.wire.ProtocolViolation;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Relays a login, which the server alone checks, and starts the conversation once it is ready. */
@SuppressWarnings("FutureReturnValueIgnored") // each outcome is dealt with where it arrives
final class Login {
  private static final int LONGEST_MESSAGE = 64 << 10;
  private static final int LONGEST_NAME = 63;
  private static final int ACCEPTED = 0;
  private static final int SASL = 10;
  private static final int SASL_FINAL = 12;

  private final Premises premises;
  private final Peer client;
  private final Map<String, String> parameters;
  private final Future<?> deadline;
  private final SessionState state = new SessionState();
  private final ChannelBinding binding = new ChannelBinding();
  private @Nullable Peer server;
  private byte[] cancelKey = new byte[0];
  private boolean wasChallenged;
  private boolean awaitsAnswer;
  private boolean isOver;

  /** The client has a place among the guests, which this frees or hands on. */
  Login(Premises premises, Peer client, Map<String, String> parameters, Future<?> deadline) {
    this.premises = premises;
    this.client = client;
    this.parameters = parameters;
    this.deadline = deadline;
  }

  void start(int version, byte[] startup) {
    client.setListener(new Side(this::fromClient));
    premises
        .dialer()
        .connect(client.loop())
        .whenCompleteAsync(
            (connected, failure) ->
                client.guarded(
                    () -> {
                      if (connected == null) {
                        premises.refuse(
                            client,
                            Remark.fatal(
                                "08006",
                                "The gateway cannot use its server: "
                                    + Dialer.reasonOf(requireNonNull(failure))
                                    + "."));
                      } else if (isOver || !connected.isOpen()) {
                        connected.close();
                        client.close();
                      } else {
                        server = connected;
                        connected.setListener(new Side(() -> fromServer(connected)));
                        connected.write(Opening.packet(version, withDatabase(startup)));
                        connected.flush();
                      }
                    }),
            client.loop());
  }

  /**
   * Only an answer to a challenge is passed on. Statements that come early wait for the
   * conversation.
   */
  private void fromClient() {
    ByteBuf bytes = client.unread();
    if (awaitsAnswer && client.hasMessageAt(bytes.readerIndex(), LONGEST_MESSAGE)) {
      awaitsAnswer = false;
      Message answer = Message.read(bytes);
      if (answer.type() != ToServer.PASSWORD) {
        if (answer.type() != ToServer.TERMINATE) {
          throw new ProtocolViolation(
              "The server has asked for a password, and another message came.");
        }
        client.close();
      } else if (binding.isDoomed(answer)) {
        premises.refuse(client, ChannelBinding.REFUSAL);
      } else {
        requireNonNull(server).write(answer);
        server.flush();
      }
    }
    client.setReading(bytes.readableBytes() < LONGEST_MESSAGE);
  }

  private void fromServer(Peer from) {
    while (!isOver
        && client.isOpen()
        && from.hasMessageAt(from.unread().readerIndex(), LONGEST_MESSAGE)) {
      Message message = Message.read(from.unread());
      switch (message.type()) {
        case ToClient.AUTHENTICATION -> authenticate(message, from);
        case ToClient.READY -> {
          client.write(message);
          converse(from);
        }
        default -> {
          note(message);
          client.write(message);
        }
      }
    }
    client.flush();
  }

  private void authenticate(Message message, Peer from) {
    int code = message.fields().int32();
    Optional<Remark> objection = code == ACCEPTED ? objection() : Optional.empty();
    if (objection.isPresent()) {
      premises.refuse(client, objection.get());
      return;
    }
    wasChallenged |= code != ACCEPTED;
    awaitsAnswer = code != ACCEPTED && code != SASL_FINAL;
    client.write(code == SASL ? binding.offer(message, client, from) : message);
    fromClient();
  }

  private Optional<Remark> objection() {
    if (!wasChallenged && !premises.isLocal(client)) {
      return Optional.of(
          Remark.fatal(
              "28000",
              "The server asked for no password, since it trusts the gateway's address, and the"
                  + " gateway admits no client from another machine so. Require a password for that"
                  + " address in pg_hba.conf."));
    }
    try {
      for (Map.Entry<String, String> wish : Wishes.atLogin(parameters).entrySet()) {
        premises.shared().host().checkWish(Map.of(), wish.getKey(), wish.getValue());
      }
      return Optional.empty();
    } catch (SQLException e) {
      return Optional.of(Remark.fatal(e.getSQLState(), String.valueOf(e.getMessage())));
    }
  }

  private void note(Message message) {
    if (message.type() == ToClient.CANCEL_KEY) {
      cancelKey = message.fields().rest();
    } else if (message.type() == ToClient.PARAMETER_STATUS) {
      state.noteParameter(message.fields());
    }
  }

  private void converse(Peer with) {
    isOver = true;
    deadline.cancel(false);
    byte[] key = cancelKey;
    Dialer dialer = premises.dialer();
    Guests guests = premises.guests();
    Conversation conversation =
        new Conversation(
            client, with, state, () -> dialer.cancel(with.loop(), key), premises.means());
    guests.add(conversation, key);
    conversation
        .start(new WinnowMessages(premises.shared(), guest(), conversation))
        .thenRun(() -> guests.remove(conversation));
  }

  /**
   * The server cuts a long name, and so does this, or another spelling could dodge a role's
   * ceilings.
   */
  private Guest guest() {
    byte[] user = parameters.getOrDefault("user", "").getBytes(UTF_8);
    String role = new String(user, 0, Math.min(user.length, LONGEST_NAME), UTF_8);
    return new Guest(role, namedDatabase().or(premises.dialer().url()::database).orElse(role));
  }

  private Optional<String> namedDatabase() {
    return Optional.ofNullable(parameters.get("database")).filter(name -> !name.isEmpty());
  }

  private byte[] withDatabase(byte[] startup) {
    Optional<String> usual = premises.dialer().url().database();
    return namedDatabase().isPresent() || usual.isEmpty()
        ? startup
        : ByteBufUtil.getBytes(
            Unpooled.wrappedBuffer(
                Arrays.copyOf(startup, startup.length - 1),
                ("database\0" + usual.get() + "\0\0").getBytes(UTF_8)));
  }

  private void end() {
    if (!isOver) {
      isOver = true;
      deadline.cancel(false);
      premises.guests().freePlace();
      client.close();
      if (server != null) {
        server.close();
      }
    }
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
    public void onFailure(Throwable cause) {
      premises.refuse(client, cause);
      end();
    }

    @Override
    public void onClosed() {
      end();
    }
  }
}
