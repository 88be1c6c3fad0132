package dev.winnow.jdbc.internal.project;

import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.labels.Labels;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answers that stand in for those of some inputs. It holds no argument.
 *
 * @param labels for each input in the order of their keys, its answer's place; -1 if it was checked
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Predictions(List<@Nullable Object> answers, int[] labels, long seed) {
  static Predictions of(Labels labels, List<@Nullable Object> answers, long seed) {
    return new Predictions(
        answers,
        IntStream.range(0, labels.ofInput().length)
            .map(input -> labels.predicted().get(input) ? labels.ofInput()[input] : -1)
            .toArray(),
        seed);
  }

  static Predictions none(long seed) {
    return new Predictions(List.of(), new int[0], seed);
  }

  /**
   * Throws {@link IllegalArgumentException} or {@link IndexOutOfBoundsException} for a text that
   * {@link #text} did not write.
   */
  static Predictions read(String text) {
    String[] parts = text.split(" ", -1);
    ByteBuffer labels = ByteBuffer.wrap(Base64.getDecoder().decode(parts[1]));
    return new Predictions(
        ArgumentCodec.decode(Base64.getDecoder().decode(parts[0])),
        IntStream.range(0, labels.limit() / Short.BYTES)
            .map(input -> labels.getShort(input * Short.BYTES))
            .toArray(),
        Long.parseLong(parts[2]));
  }

  String text() {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * labels.length);
    Arrays.stream(labels).forEach(label -> bytes.putShort((short) label));
    return Base64.getEncoder().encodeToString(ArgumentCodec.encode(answers))
        + " "
        + Base64.getEncoder().encodeToString(bytes.array())
        + " "
        + seed;
  }

  boolean has(int input) {
    return input < labels.length && labels[input] >= 0;
  }

  @Nullable Object of(int input) {
    return answers.get(labels[input]);
  }
}
