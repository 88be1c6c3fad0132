package dev.winnow.internal.embedding;

import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.CallResult;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import dev.winnow.internal.calls.VectorText;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** {@code kind: local}: the sentence model that is on the class path. */
public final class LocalTransport implements Transport {
  private static final int BATCH = 32;

  private final SentenceModel model;

  public LocalTransport(SentenceModel model) {
    this.model = model;
  }

  /** Empty if the module's jar is missing. */
  public static Optional<LocalTransport> find() {
    return ServiceLoader.load(SentenceModel.class, SentenceModel.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(SentenceModel.class).findFirst())
        .map(LocalTransport::new);
  }

  public String edition() {
    return model.edition();
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure {
    try {
      return new Reply(
          model.embed(tuples.stream().map(tuple -> String.valueOf(tuple.get(0))).toList()).stream()
              .<CallResult>map(VectorText::of)
              .toList(),
          Usage.NONE);
    } catch (IllegalStateException | LinkageError e) {
      throw CallFailure.permanent(
              "the local model does not run here ("
                  + e.getMessage()
                  + "). Take embeddings out of the YAML file, or use kind: openai")
          .causedBy(e)
          .unbilled();
    }
  }

  @Override
  public int batchSize() {
    return BATCH;
  }

  @Override
  public boolean isEmbedding() {
    return true;
  }
}
