package dev.winnow.embeddings.internal;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OrtException;
import dev.winnow.internal.embedding.SentenceModel;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** BAAI's bge-small-en-v1.5, from files in its jar. It is loaded at its first use, and stays. */
public final class LocalModel implements SentenceModel {
  private static final String FILES = "bge-small-en-v1.5-q";

  /** The time for a text grows with its tokens, and a ranking gains little from more. */
  private static final int MOST_TOKENS = 128;

  /** Larger batches no longer fit the processor's cache, and are slower. */
  private static final int TOKENS_IN_BATCH = 256;

  private record Loaded(WordPieces pieces, Encoder encoder) {}

  private static @Nullable Loaded loaded;

  @Override
  public String edition() {
    return FILES + "/" + MOST_TOKENS;
  }

  @Override
  public List<float[]> embed(List<String> texts) {
    try {
      Loaded model = load();
      List<int[]> tokens =
          texts.stream().map(text -> model.pieces().of(text, MOST_TOKENS)).toList();
      List<Integer> longestFirst =
          IntStream.range(0, texts.size())
              .boxed()
              .sorted(Comparator.comparingInt(text -> -tokens.get(text).length))
              .toList();
      float[][] vectors = new float[texts.size()][];
      for (int from = 0; from < vectors.length; ) {
        int to =
            Math.min(
                vectors.length, from + TOKENS_IN_BATCH / tokens.get(longestFirst.get(from)).length);
        for (float[] vector :
            model
                .encoder()
                .encode(longestFirst.subList(from, to).stream().map(tokens::get).toList())) {
          vectors[longestFirst.get(from++)] = vector;
        }
      }
      return List.of(vectors);
    } catch (IOException | OrtException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  static InputStream file(String ending) {
    return requireNonNull(LocalModel.class.getResourceAsStream("/" + FILES + ending));
  }

  private static synchronized Loaded load() throws IOException, OrtException {
    if (loaded == null) {
      try (InputStream tokenizer = file("-tokenizer.json");
          InputStream model = file(".onnx")) {
        loaded = new Loaded(WordPieces.read(tokenizer), Encoder.load(model.readAllBytes()));
      }
    }
    return loaded;
  }
}
