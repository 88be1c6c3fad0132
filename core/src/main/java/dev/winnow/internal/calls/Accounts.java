package dev.winnow.internal.calls;

import dev.winnow.EmbeddingUse;
import dev.winnow.FunctionUse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A statement's calls and costs by function. Embedding stands apart, since it answers nothing. */
final class Accounts {
  private static final class Account {
    private long tuples;
    private long reused;
    private double cost;
  }

  private final Map<String, Account> functions = new TreeMap<>();
  private final Account embedding = new Account();
  private Duration embeddingTime = Duration.ZERO;

  void count(DeclaredFunction function, int tuples) {
    of(function).tuples += tuples;
  }

  void countReused(DeclaredFunction function, int answers) {
    of(function).reused += answers;
  }

  void charge(DeclaredFunction function, double cost) {
    of(function).cost += cost;
  }

  void addEmbeddingTime(Duration time) {
    embeddingTime = embeddingTime.plus(time);
  }

  long calls() {
    return functions.values().stream().mapToLong(account -> account.tuples).sum();
  }

  long reusedAnswers() {
    return functions.values().stream().mapToLong(account -> account.reused).sum();
  }

  /** Those that were paid for, and those that were found. */
  long vectors() {
    return embedding.tuples + embedding.reused;
  }

  List<FunctionUse> functions() {
    return functions.entrySet().stream()
        .map(
            entry ->
                new FunctionUse(
                    entry.getKey(), entry.getValue().tuples, Meter.rounded(entry.getValue().cost)))
        .toList();
  }

  EmbeddingUse embedding() {
    return new EmbeddingUse(embedding.tuples, Meter.rounded(embedding.cost), embeddingTime);
  }

  private Account of(DeclaredFunction function) {
    return function.transport().isEmbedding()
        ? embedding
        : functions.computeIfAbsent(function.name(), unused -> new Account());
  }
}
