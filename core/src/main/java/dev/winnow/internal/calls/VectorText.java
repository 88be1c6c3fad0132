package dev.winnow.internal.calls;

import dev.winnow.internal.features.Vectors;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** A vector as the answer that memory and the store keep: a byte for each number, in Base64. */
public final class VectorText {
  /** With more, it would not fit the narrowest store. */
  private static final int MOST_DIMENSIONS = 1536;

  private VectorText() {}

  public static Answer of(float[] vector) {
    byte[] bytes = Vectors.quantised(Vectors.folded(vector, MOST_DIMENSIONS));
    return bytes == null ? Answer.NULL : new Answer(Base64.getEncoder().encodeToString(bytes));
  }

  public static byte @Nullable [] read(Answer answer) {
    return answer.value() instanceof String text ? Base64.getDecoder().decode(text) : null;
  }
}
