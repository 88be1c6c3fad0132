package dev.winnow.gateway.internal.wire;

import java.nio.charset.Charset;

/** The types of a client's messages, and the simple ones among them. */
public final class ToServer {
  public static final char QUERY = 'Q';
  public static final char PARSE = 'P';
  public static final char BIND = 'B';
  public static final char DESCRIBE = 'D';
  public static final char EXECUTE = 'E';
  public static final char CLOSE = 'C';
  public static final char SYNC = 'S';
  public static final char FLUSH = 'H';
  public static final char FUNCTION_CALL = 'F';
  public static final char COPY_DONE = 'c';
  public static final char COPY_FAIL = 'f';
  public static final char TERMINATE = 'X';
  public static final char PASSWORD = 'p';

  /** What {@link #DESCRIBE} and {@link #CLOSE} are about. */
  public static final char STATEMENT = 'S';

  public static final char PORTAL = 'P';

  private ToServer() {}

  public static Message query(String sql, Charset charset) {
    return Message.of(QUERY).text(sql, charset).build();
  }

  public static Message describe(char target, String name) {
    return Message.of(DESCRIBE).code(target).name(name).build();
  }

  public static Message close(char target, String name) {
    return Message.of(CLOSE).code(target).name(name).build();
  }

  /** For all its rows. */
  public static Message execute(String portal) {
    return Message.of(EXECUTE).name(portal).int32(0).build();
  }

  public static Message sync() {
    return Message.of(SYNC).build();
  }

  public static Message flush() {
    return Message.of(FLUSH).build();
  }
}
