package dev.winnow.internal.calls;

import java.util.HashMap;
import java.util.Map;

/** The answers that one statement has had, so that no other place in it pays for them again. */
public final class StatementAnswers {
  private final Map<String, Map<Digest, Answer>> byFunction = new HashMap<>();

  public Map<Digest, Answer> of(DeclaredFunction function) {
    return byFunction.computeIfAbsent(function.name(), unused -> new HashMap<>());
  }
}
