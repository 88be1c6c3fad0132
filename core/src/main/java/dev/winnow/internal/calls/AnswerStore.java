package dev.winnow.internal.calls;

import java.util.List;
import java.util.Map;

/** Answers that outlive the process. Every method throws {@link WinnowException} if it fails. */
public interface AnswerStore {
  /** One answer, with the name and the identity of the function that gave it. */
  record Entry(
      String name, Digest function, Digest arguments, Answer answer, long answeredAtMillis) {}

  boolean holdsAny(Digest function, long notBeforeMillis);

  Map<Digest, Answer> load(Digest function, List<Digest> arguments, long notBeforeMillis);

  /** Fails if the store is read-only or full, and leaves it as it was. */
  default void checkWritable() {}

  void save(List<Entry> entries);

  /** Deletes the answers of every version of the function. */
  void forget(String name);
}
