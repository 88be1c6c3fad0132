package dev.winnow.embeddings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LocalModelTest {
  private static WordPieces pieces;

  @BeforeAll
  static void read() throws IOException {
    try (InputStream json = LocalModel.file("-tokenizer.json")) {
      pieces = WordPieces.read(json);
    }
  }

  private static double cosine(float[] one, float[] other) {
    ToDoubleBiFunction<float[], float[]> dot =
        (a, b) -> IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    return dot.applyAsDouble(one, other)
        / Math.sqrt(dot.applyAsDouble(one, one) * dot.applyAsDouble(other, other));
  }

  /** The numbers are those that BERT's own tokenizer gives. */
  @Test
  void tokensAreBerts() {
    assertThat(pieces.of("Hello, my dog is cute", 99))
        .containsExactly(101, 7592, 1010, 2026, 3899, 2003, 10140, 102);
    assertThat(pieces.of("embeddings", 99)).containsExactly(101, 7861, 8270, 4667, 2015, 102);
  }

  @Test
  void accentsCaseAndOddSpacesDoNotCount() {
    assertThat(pieces.of("CAF\u00c9\u00a0au\u200b\tlait\0", 99))
        .isEqualTo(pieces.of("cafe au lait", 99));
  }

  @Test
  void longTextKeepsItsStartAndItsEnd() {
    assertThat(pieces.of("hello my " + "very ".repeat(300) + "cute dog", 6))
        .isEqualTo(pieces.of("hello my cute dog", 99));
  }

  @Test
  void textsOfOneMeaningAreNearestAndEachVectorIsItsOwnTexts() {
    List<String> texts =
        List.of(
            "I want my money back",
            "How do I clean the kettle? " + "It is full of scale. ".repeat(80),
            "Please refund me",
            "\ud83d\ude00");
    List<float[]> vectors = new LocalModel().embed(texts);

    assertThat(cosine(vectors.get(0), vectors.get(2)))
        .isGreaterThan(cosine(vectors.get(0), vectors.get(1)));
    for (int text = 0; text < texts.size(); text++) {
      float[] alone = new LocalModel().embed(List.of(texts.get(text))).get(0);
      assertThat(Collections.max(vectors, Comparator.comparingDouble(each -> cosine(each, alone))))
          .isSameAs(vectors.get(text));
    }
  }
}
