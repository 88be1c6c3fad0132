package dev.winnow.jdbc.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.WinnowException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds each input's values until they are needed. Most never are, and they may be long texts, so
 * all but the last few megabytes go to a temporary file that only its owner can read.
 */
public final class ValueSpool implements AutoCloseable {
  private static final int MEMORY_BYTES = 16 << 20;

  private byte[] tail = new byte[1024];
  private int tailLength;
  private long bytesInFile;
  private long[] ends = new long[1024];
  private int size;
  private @Nullable FileChannel file;

  public void add(byte[] encoded) {
    if (tailLength + (long) encoded.length > MEMORY_BYTES) {
      flush();
    }
    if (tailLength + encoded.length > tail.length) {
      tail =
          Arrays.copyOf(
              tail, Math.max(tailLength + encoded.length, Math.min(MEMORY_BYTES, 2 * tail.length)));
    }
    System.arraycopy(encoded, 0, tail, tailLength, encoded.length);
    tailLength += encoded.length;
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
    }
    ends[size++] = bytesInFile + tailLength;
  }

  public byte[] get(int index) {
    long start = index == 0 ? 0 : ends[index - 1];
    if (start >= bytesInFile) {
      return Arrays.copyOfRange(
          tail, (int) (start - bytesInFile), (int) (ends[index] - bytesInFile));
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) (ends[index] - start));
    try {
      while (buffer.hasRemaining()) {
        if (requireNonNull(file).read(buffer, start + buffer.position()) < 0) {
          throw new IOException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failed(e);
    }
    return buffer.array();
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private void flush() {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("winnow", ".inputs"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      ByteBuffer buffer = ByteBuffer.wrap(tail, 0, tailLength);
      while (buffer.hasRemaining()) {
        file.write(buffer);
      }
    } catch (IOException e) {
      throw failed(e);
    }
    bytesInFile += tailLength;
    tailLength = 0;
  }

  private static WinnowException failed(IOException cause) {
    return new WinnowException(
        WinnowException.Kind.STORE_FAILED,
        "Winnow could not keep the inputs in a temporary file ("
            + cause.getMessage()
            + "). Point java.io.tmpdir at a folder with room.",
        cause);
  }
}
