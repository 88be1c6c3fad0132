package dev.winnow.internal.embedding;

import java.util.List;

/** A model that runs in this process. The module {@code embeddings} provides it as a service. */
public interface SentenceModel {
  /** Changes whenever the vectors would. Asking for it loads nothing. */
  String edition();

  /** A vector for each text. Called from many threads at once, each of which gets one core. */
  List<float[]> embed(List<String> texts);
}
