package dev.winnow.gateway.internal.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Reads a message's body in order. A body that ends too soon is a {@link ProtocolViolation}. */
public final class Fields {
  private final ByteBuf body;

  public Fields(ByteBuf body) {
    this.body = body;
  }

  public boolean hasMore() {
    return body.isReadable();
  }

  public char code() {
    return (char) atLeast(1).readUnsignedByte();
  }

  public int int16() {
    return atLeast(Short.BYTES).readUnsignedShort();
  }

  public int int32() {
    return atLeast(Integer.BYTES).readInt();
  }

  public byte[] bytes(int count) {
    return ByteBufUtil.getBytes(atLeast(count).readSlice(count));
  }

  /** Bytes after their length; null for SQL's NULL. */
  public byte @Nullable [] value() {
    int length = int32();
    return length == -1 ? null : bytes(length);
  }

  public byte[] rest() {
    return bytes(body.readableBytes());
  }

  /** With a character for each byte, so that it is written back the same in any encoding. */
  public String name() {
    return text(ISO_8859_1);
  }

  public String text(Charset charset) {
    return new String(terminated(), charset);
  }

  public byte[] terminated() {
    int length = body.bytesBefore((byte) 0);
    byte[] bytes = bytes(length);
    body.skipBytes(1);
    return bytes;
  }

  public void end() {
    if (hasMore()) {
      throw new ProtocolViolation("A message is longer than its fields.");
    }
  }

  private ByteBuf atLeast(int count) {
    if (count < 0 || count > body.readableBytes()) {
      throw new ProtocolViolation("A message is shorter than its fields.");
    }
    return body;
  }
}
