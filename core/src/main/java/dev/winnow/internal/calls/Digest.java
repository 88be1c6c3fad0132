package dev.winnow.internal.calls;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first 128 bits of a SHA-256. The answer store is keyed by it, so it must never change. */
public record Digest(long high, long low) {
  private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(Digest::sha256);

  public static Digest of(byte[] bytes) {
    ByteBuffer hash = ByteBuffer.wrap(SHA_256.get().digest(bytes));
    return new Digest(hash.getLong(), hash.getLong());
  }

  public static Digest ofValues(List<? extends @Nullable Object> values) {
    return of(ArgumentCodec.encode(values));
  }

  /** 32 hexadecimal digits. */
  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
