package dev.winnow.it.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.gateway.internal.wire.Fields;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Opening;
import dev.winnow.gateway.internal.wire.Parse;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import dev.winnow.gateway.internal.wire.ToServer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A client that sends messages as they are written, to a server that asks for no password. */
public final class Wire implements AutoCloseable {
  private static final int PROTOCOL = 3 << 16;
  private static final int PATIENCE_MILLIS = 30_000;

  private static final int QUIET_MILLIS = 150;

  final List<String> notices = new ArrayList<>();
  private final Socket socket;
  private final DataInputStream in;
  private byte[] cancelKey;

  /** Connects, and sends nothing yet. */
  Wire(String host, int port) throws IOException {
    socket = new Socket(host, port);
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  /** Logs in as a JDBC URL says, with further parameters as name and value in turn. */
  public static Wire to(String url, String... more) throws IOException {
    Properties parts = org.postgresql.Driver.parseURL(url, null);
    assumeTrue(parts.getProperty("password") == null, "the server must ask for no password");
    Wire wire =
        new Wire(parts.getProperty("PGHOST"), Integer.parseInt(parts.getProperty("PGPORT")));
    List<String> parameters =
        new ArrayList<>(
            List.of(
                "user",
                parts.getProperty("user"),
                "database",
                parts.getProperty("PGDBNAME"),
                "search_path",
                parts.getProperty("currentSchema", "public")));
    parameters.addAll(List.of(more));
    wire.write(startup(parameters.toArray(String[]::new)));
    List<String> greeting = wire.readUntil(ToClient.READY, 1);
    if (!greeting.contains("Z I")) {
      wire.close();
      throw new IOException("No login: " + greeting + " " + wire.notices);
    }
    return wire;
  }

  static byte[] startup(String... parameters) {
    return ByteBufUtil.getBytes(
        Opening.packet(PROTOCOL, (String.join("\0", parameters) + "\0\0").getBytes(UTF_8)));
  }

  /** A character of the text is a byte, so a test chooses the encoding. */
  public static Message query(String sql) {
    return ToServer.query(sql, ISO_8859_1);
  }

  static Message parse(String name, String sql, Integer... types) {
    return new Parse(name, sql, List.of(types)).toMessage(ISO_8859_1);
  }

  /** A text goes as text, and bytes in binary. */
  static Message bind(String portal, String statement, boolean hasBinaryResults, Object... values) {
    Message.Builder message =
        Message.of(ToServer.BIND).name(portal).name(statement).int16(values.length);
    Arrays.stream(values).forEach(value -> message.int16(value instanceof byte[] ? 1 : 0));
    message.int16(values.length);
    for (Object value : values) {
      byte[] bytes = value instanceof String text ? text.getBytes(ISO_8859_1) : (byte[]) value;
      message.int32(bytes == null ? -1 : bytes.length).bytes(bytes == null ? new byte[0] : bytes);
    }
    return message.int16(1).int16(hasBinaryResults ? 1 : 0).build();
  }

  static Message execute(String portal, int rows) {
    return Message.of(ToServer.EXECUTE).name(portal).int32(rows).build();
  }

  /** Unnamed, with no Sync. */
  static List<Message> run(String sql, Object... values) {
    return List.of(
        parse("", sql),
        bind("", "", false, values),
        ToServer.describe(ToServer.PORTAL, ""),
        execute("", 0));
  }

  /** Messages, and lists of them, in one write. */
  public static byte[] bytesOf(Object... messages) {
    ByteBuf all = Unpooled.buffer();
    flatten(messages).forEach(message -> all.writeBytes(message.toBuffer()));
    return ByteBufUtil.getBytes(all);
  }

  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  /** Sends all at once, and reads until the server has been ready once for each Query and Sync. */
  List<String> exchange(Object... messages) throws IOException {
    write(bytesOf(messages));
    return readUntil(
        ToClient.READY,
        flatten(messages)
            .filter(message -> message.type() == ToServer.QUERY || message.type() == ToServer.SYNC)
            .count());
  }

  /**
   * The replies in words, without notices. The end of the connection is the line {@code closed}.
   */
  List<String> readUntil(char type, long times) throws IOException {
    return read(type, times, new ArrayList<>());
  }

  private List<String> read(char type, long times, List<String> replies) throws IOException {
    try {
      for (long seen = 0; seen < times; ) {
        Message reply = new Message((char) in.readUnsignedByte(), readBody());
        seen += reply.type() == type ? 1 : 0;
        if (reply.type() == ToClient.NOTICE) {
          Remark notice = Remark.read(reply, ISO_8859_1);
          notices.add(
              (notice.get(Remark.SEVERITY)
                      + " "
                      + notice.get(Remark.MESSAGE)
                      + " "
                      + notice.get(Remark.DETAIL))
                  .strip());
        } else {
          String words = reply.type() + " " + describe(reply);
          replies.add(reply.type() == ToClient.ROW ? words : words.strip());
        }
      }
    } catch (EOFException | SocketException e) {
      replies.add("closed");
    }
    return replies;
  }

  List<String> readToEnd() throws IOException {
    return readUntil('\0', 1);
  }

  /** For bytes after which the other end may rightly wait for more. */
  List<String> readWhileAnyComes() throws IOException {
    List<String> replies = new ArrayList<>();
    socket.setSoTimeout(QUIET_MILLIS);
    try {
      read('\0', 1, replies);
    } catch (SocketTimeoutException quiet) {
      replies.add("quiet");
    }
    return replies;
  }

  /** Says that no more will come, and waits for the other end to close. */
  void leave() throws IOException {
    try {
      socket.shutdownOutput();
      in.transferTo(OutputStream.nullOutputStream());
    } catch (SocketException reset) {
      socket.close();
    }
  }

  /** Returns when the request has been acted on. */
  public void cancel() throws IOException {
    cancelWith(cancelKey);
  }

  void cancelWithWrongKey() throws IOException {
    byte[] wrong = cancelKey.clone();
    wrong[wrong.length - 1]++;
    cancelWith(wrong);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void cancelWith(byte[] key) throws IOException {
    try (Wire other = new Wire(socket.getInetAddress().getHostAddress(), socket.getPort())) {
      other.write(ByteBufUtil.getBytes(Opening.packet(Opening.CANCEL, key)));
      assertThat(other.readToEnd()).containsExactly("closed");
    }
  }

  private byte[] readBody() throws IOException {
    byte[] body = new byte[in.readInt() - Integer.BYTES];
    in.readFully(body);
    return body;
  }

  private String describe(Message reply) {
    Fields fields = reply.fields();
    return switch (reply.type()) {
      case ToClient.ERROR -> {
        Remark error = Remark.read(reply, ISO_8859_1);
        notices.add(error.get(Remark.SEVERITY) + " " + error.get(Remark.MESSAGE));
        yield error.get(Remark.STATE) + " " + error.get(Remark.POSITION);
      }
      case ToClient.COLUMNS -> {
        StringJoiner columns = new StringJoiner(", ");
        for (int left = fields.int16(); left > 0; left--) {
          String name = fields.name();
          ByteBuffer facts = ByteBuffer.wrap(fields.bytes(18));
          columns.add(name + ":" + facts.getInt(6) + (facts.getShort(16) == 1 ? " binary" : ""));
        }
        yield columns.toString();
      }
      case ToClient.PARAMETER_TYPES -> ToClient.typesIn(fields).toString();
      case ToClient.ROW -> {
        StringJoiner cells = new StringJoiner("|");
        for (int left = fields.int16(); left > 0; left--) {
          byte[] value = fields.value();
          cells.add(value == null ? "NULL" : new String(value, ISO_8859_1));
        }
        yield cells.toString();
      }
      case ToClient.CANCEL_KEY -> {
        cancelKey = fields.rest();
        yield "";
      }
      case ToClient.NOTIFICATION -> {
        fields.int32();
        yield fields.name();
      }
      default -> new String(fields.rest(), ISO_8859_1).replace('\0', ' ');
    };
  }

  private static Stream<Message> flatten(Object... messages) {
    return Stream.of(messages)
        .flatMap(
            each ->
                each instanceof List<?> list ? flatten(list.toArray()) : Stream.of((Message) each));
  }
}
