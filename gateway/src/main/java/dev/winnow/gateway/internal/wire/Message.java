package dev.winnow.gateway.internal.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.Charset;

/** One whole message: a type, a length and a body. */
public final class Message {
  /** The type and the length. */
  public static final int HEADER = 5;

  private final char type;
  private final byte[] body;

  public Message(char type, byte[] body) {
    this.type = type;
    this.body = body;
  }

  public static Builder of(char type) {
    return new Builder(type);
  }

  /** The size with its header of the message that starts there; the header must be at hand. */
  public static long sizeAt(ByteBuf bytes, int start) {
    int length = bytes.getInt(start + 1);
    if (length < Integer.BYTES) {
      throw new ProtocolViolation("A message has an impossible length.");
    }
    return length + 1L;
  }

  public static char typeAt(ByteBuf bytes, int start) {
    return (char) bytes.getUnsignedByte(start);
  }

  /** Takes the next message, which must be whole. */
  public static Message read(ByteBuf bytes) {
    char type = typeAt(bytes, bytes.readerIndex());
    byte[] body = new byte[(int) sizeAt(bytes, bytes.readerIndex()) - HEADER];
    bytes.skipBytes(HEADER).readBytes(body);
    return new Message(type, body);
  }

  public char type() {
    return type;
  }

  public int size() {
    return HEADER + body.length;
  }

  public Fields fields() {
    return new Fields(Unpooled.wrappedBuffer(body));
  }

  public ByteBuf toBuffer() {
    return Unpooled.buffer(size()).writeByte(type).writeInt(size() - 1).writeBytes(body);
  }

  /** Writes a body, field by field. */
  public static final class Builder {
    private final char type;
    private final ByteBuf body = Unpooled.buffer();

    private Builder(char type) {
      this.type = type;
    }

    public Builder code(char code) {
      body.writeByte(code);
      return this;
    }

    public Builder int16(int number) {
      body.writeShort(number);
      return this;
    }

    public Builder int32(int number) {
      body.writeInt(number);
      return this;
    }

    public Builder bytes(byte[] bytes) {
      body.writeBytes(bytes);
      return this;
    }

    /** A name as {@link Fields#name} read it, or one in ASCII. */
    public Builder name(String name) {
      return text(name, ISO_8859_1);
    }

    public Builder text(String text, Charset charset) {
      return bytes(text.replace('\0', '\uFFFD').getBytes(charset)).code('\0');
    }

    public Message build() {
      return new Message(type, ByteBufUtil.getBytes(body));
    }
  }
}
