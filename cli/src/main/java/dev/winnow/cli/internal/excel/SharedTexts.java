package dev.winnow.cli.internal.excel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The texts of a workbook, which its cells name by number. The first stay in memory, since those
 * that repeat come early, and the rest go to a temporary file.
 */
final class SharedTexts implements Closeable {
  private static final int CHARACTERS_IN_MEMORY = 1 << 22;
  private static final int OVERHEAD_CHARACTERS = 48;

  private final List<String> first = new ArrayList<>();
  private long characters;
  private long[] starts = new long[1024];
  private int spooled;
  private @Nullable FileChannel file;
  private @Nullable OutputStream writer;

  void add(String text) throws IOException {
    characters += text.length() + OVERHEAD_CHARACTERS;
    if (characters < CHARACTERS_IN_MEMORY) {
      first.add(text);
      return;
    }
    if (writer == null) {
      file =
          FileChannel.open(
              Files.createTempFile("winnow", ".texts"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      writer = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
    }
    byte[] bytes = text.getBytes(UTF_8);
    writer.write(bytes);
    starts = spooled + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
    starts[spooled + 1] = starts[spooled] + bytes.length;
    spooled++;
  }

  String get(int number) throws IOException {
    if (number < first.size()) {
      return first.get(number);
    }
    int place = Objects.checkIndex(number - first.size(), spooled);
    requireNonNull(writer).flush();
    ByteBuffer bytes = ByteBuffer.allocate((int) (starts[place + 1] - starts[place]));
    while (bytes.hasRemaining()) {
      if (requireNonNull(file).read(bytes, starts[place] + bytes.position()) < 0) {
        throw new EOFException("A temporary file was cut short.");
      }
    }
    return new String(bytes.array(), UTF_8);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
