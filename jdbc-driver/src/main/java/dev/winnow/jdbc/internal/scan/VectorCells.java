package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.features.Vectors;
import org.jspecify.annotations.Nullable;

/** Reads the vectors that a table holds, in the text of an array, of pgvector or of JSON. */
final class VectorCells {
  private VectorCells() {}

  /**
   * Null for NULL, an empty list and a vector of zeros. Throws {@link IllegalArgumentException} for
   * what is no vector.
   */
  static byte @Nullable [] read(@Nullable Object cell) {
    String text = cell == null ? "" : cell.toString().strip();
    if (text.isEmpty() || text.equalsIgnoreCase("null")) {
      return null;
    }
    if ("[{".indexOf(text.charAt(0)) < 0 || "]}".indexOf(text.charAt(text.length() - 1)) < 0) {
      throw notAVector();
    }
    String inside = text.substring(1, text.length() - 1);
    String[] numbers = inside.isBlank() ? new String[0] : inside.split(",", -1);
    float[] vector = new float[numbers.length];
    try {
      for (int i = 0; i < vector.length; i++) {
        vector[i] = Float.parseFloat(numbers[i]);
      }
    } catch (NumberFormatException quotesTheCell) {
      throw notAVector();
    }
    return Vectors.quantised(vector);
  }

  private static IllegalArgumentException notAVector() {
    return new IllegalArgumentException("a cell is no list of numbers such as [0.12, -0.4]");
  }
}
