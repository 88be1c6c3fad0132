package dev.winnow.it.gateway;

import static dev.winnow.gateway.internal.wire.ToServer.PORTAL;
import static dev.winnow.gateway.internal.wire.ToServer.STATEMENT;
import static dev.winnow.gateway.internal.wire.ToServer.describe;
import static dev.winnow.gateway.internal.wire.ToServer.flush;
import static dev.winnow.gateway.internal.wire.ToServer.sync;
import static dev.winnow.it.gateway.Wire.bind;
import static dev.winnow.it.gateway.Wire.bytesOf;
import static dev.winnow.it.gateway.Wire.execute;
import static dev.winnow.it.gateway.Wire.parse;
import static dev.winnow.it.gateway.Wire.query;
import static dev.winnow.it.gateway.Wire.run;
import static dev.winnow.it.gateway.Wire.startup;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Opening;
import dev.winnow.gateway.internal.wire.ToServer;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.TestGateway;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever one client sends ends at most its own connection. */
@Tag("full")
class MalformedMessagesIT {
  private static final int SEEDS = 600 / Sampling.STRIDE;
  private static final String EVEN = "SELECT id FROM t WHERE id < $1 AND f(id)";
  private static final List<Message> CONVERSATION =
      List.of(
          query("BEGIN; SELECT f(1)"),
          parse("s", EVEN, 23),
          describe(STATEMENT, "s"),
          bind("p", "s", true, "5"),
          describe(PORTAL, "p"),
          execute("p", 1),
          flush(),
          execute("p", 0),
          sync(),
          query("COMMIT"),
          parse("", EVEN),
          bind("", "", false, new byte[] {0, 0, 0, 5}),
          execute("", 0),
          ToServer.close(STATEMENT, "s"),
          sync(),
          query("CREATE TEMP TABLE n (n int); SELECT f(2); COPY n FROM STDIN"),
          Message.of('d').bytes(new byte[] {'7', '\n'}).build(),
          Message.of(ToServer.COPY_DONE).build(),
          query("COPY (SELECT f(n) FROM n) TO STDOUT"),
          query("SET winnow.recall = 0.9; SHOW WINNOW REPORT"));

  /** What is done to a conversation. */
  enum Damage {
    TRUNCATED,
    OVERSIZED,
    WRONG_LENGTH,
    SHORT_BODY,
    OUT_OF_ORDER,
    WRONG_TYPE,
    FLIPPED_BYTES
  }

  @AutoClose private final TestDatabase database = new TestDatabase(Engine.POSTGRESQL);
  @AutoClose private final CountedFunction unusedF = CountedFunction.of("f", id -> id % 2 == 0);
  @TempDir Path folder;

  @Test
  void damagedConversationsEndOnlyThemselves() throws Exception {
    database.withNumbers(20);
    try (TestGateway gateway =
            TestGateway.before(database.url(), folder, "gateway: {maxMessageMegabytes: 1}");
        Wire bystander = connect(gateway)) {
      Leaks leaks = new Leaks();
      assertThat(bystander.exchange(CONVERSATION))
          .as("undamaged")
          .noneMatch(reply -> reply.startsWith("E"));
      for (int seed = 0; seed < SEEDS; seed++) {
        Damage damage = Damage.values()[seed % Damage.values().length];
        try (Wire wire = connect(gateway)) {
          wire.write(damaged(damage, new SplittableRandom(seed)));
          List<String> replies =
              damage == Damage.OVERSIZED ? wire.readToEnd() : wire.readWhileAnyComes();

          if (damage == Damage.OVERSIZED) {
            assertThat(replies).as("seed " + seed).endsWith("E 54000", "closed");
          }
        }
        assertThat(bystander.exchange(run(EVEN, "3"), sync()))
            .as("after seed " + seed)
            .contains("D 2");
        assertThat(gateway.log())
            .as("after seed " + seed)
            .noneMatch(line -> line.contains(" fault "));
      }
      leaks.awaitNone();
    }
  }

  @Test
  void damagedOpeningsEndOnlyThemselves() throws Exception {
    try (TestGateway gateway =
            TestGateway.before(database.url(), folder, "gateway: {maxConnections: 5}");
        Wire bystander = connect(gateway)) {
      Leaks leaks = new Leaks();
      List<byte[]> openings =
          List.of(
              startup("user", "nobody", "database", "nothing"),
              packet(Opening.TLS, 0),
              packet(Opening.GSS_ENCRYPTION, 0),
              packet(Opening.CANCEL, 8),
              packet(2 << 16, 20),
              "GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8),
              bytesOf(query("SELECT f(1)")));
      for (int seed = 0; seed < SEEDS; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes =
            ByteBufUtil.getBytes(
                Unpooled.wrappedBuffer(pick(openings, random), pick(openings, random)));
        try (Wire wire = new Wire("127.0.0.1", gateway.port())) {
          wire.write(
              random.nextBoolean()
                  ? flipped(bytes, random)
                  : Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)));
          wire.leave();
        }
      }
      leaks.awaitNone();
      assertThat(bystander.exchange(query("SELECT f(2)"))).contains("D t");
      try (Wire a = connect(gateway);
          Wire b = connect(gateway);
          Wire c = connect(gateway);
          Wire last = connect(gateway)) {
        for (Wire wire : List.of(a, b, c, last)) {
          assertThat(wire.exchange(query("SELECT 1")))
              .as("every place is free again")
              .contains("D 1");
        }
      }
    }
  }

  private static byte[] damaged(Damage damage, SplittableRandom random) {
    List<Message> messages = new ArrayList<>(CONVERSATION);
    int victim = random.nextInt(messages.size());
    int start = bytesOf(messages.subList(0, victim)).length;
    byte[] body = messages.get(victim).fields().rest();
    switch (damage) {
      case SHORT_BODY ->
          messages.set(
              victim,
              new Message(
                  messages.get(victim).type(),
                  Arrays.copyOf(body, random.nextInt(body.length + 3))));
      case WRONG_TYPE ->
          messages.set(victim, new Message("QPBDECSHFdcfp?".charAt(random.nextInt(14)), body));
      case OUT_OF_ORDER -> Collections.shuffle(messages, new Random(random.nextLong()));
      default -> {}
    }
    byte[] bytes = bytesOf(messages, Message.of(ToServer.TERMINATE).build());
    return switch (damage) {
      case TRUNCATED -> Arrays.copyOf(bytes, random.nextInt(bytes.length));
      case OVERSIZED ->
          ByteBuffer.wrap(bytes)
              .putInt(start + 1, random.nextInt(1 << 20, Integer.MAX_VALUE))
              .array();
      case WRONG_LENGTH ->
          ByteBuffer.wrap(bytes).putInt(start + 1, random.nextInt(-4, body.length + 12)).array();
      case FLIPPED_BYTES -> flipped(bytes, random);
      default -> bytes;
    };
  }

  private static byte[] flipped(byte[] bytes, SplittableRandom random) {
    for (int place : random.ints(3, 0, bytes.length).toArray()) {
      bytes[place] = (byte) random.nextInt();
    }
    return bytes;
  }

  private static byte[] packet(int code, int length) {
    return ByteBufUtil.getBytes(Opening.packet(code, new byte[length]));
  }

  private static byte[] pick(List<byte[]> all, SplittableRandom random) {
    return all.get(random.nextInt(all.size()));
  }

  private Wire connect(TestGateway gateway) throws IOException {
    return Wire.to(gateway.inPlaceOf(database.url()));
  }
}
