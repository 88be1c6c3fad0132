package dev.winnow.internal.condition;

import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Condition.CallSite;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One condition over one set of inputs: the oracle that a strategy asks, and its accounts. */
public final class Evaluation {
  /** Bounds the values held in memory at once, which may be long texts. */
  private static final int CHUNK = 4096;

  private final Inputs inputs;
  private final Meter meter;
  private final RunAnswers answers;
  private final Node root;
  private final BitSet decidedByColumns = new BitSet();
  private final Map<Purpose, Long> paidFor = new EnumMap<>(Purpose.class);

  public Evaluation(Condition condition, Inputs inputs, Meter meter) {
    this.inputs = inputs;
    this.meter = meter;
    answers = new RunAnswers(meter);
    root =
        Node.of(
            condition,
            test ->
                new TestNode(
                    test, inputs, answers, new BadRowLimit(inputs, decidedByColumns, meter)));
    boolean priced = sites().allMatch(site -> site.function().costPerCall() > 0);
    root.tests().forEach(test -> test.usePrices(priced));
  }

  /** An evaluation that starts from the answers which are at hand. */
  public static Evaluation recalling(Condition condition, Inputs inputs, Meter meter) {
    Evaluation evaluation = new Evaluation(condition, inputs, meter);
    evaluation.recall();
    return evaluation;
  }

  /** Decides what remembered answers and cheap values can, and freezes that as the known set. */
  public void recall() {
    boolean anyFree =
        root.tests().anyMatch(test -> test.calls().isEmpty())
            || sites().anyMatch(answers::mayRecall);
    if (anyFree && inputs.isAtHand()) {
      inChunks(IntStream.range(0, inputs.size()).toArray(), this::recall);
    }
    root.tests().forEach(TestNode::freeze);
  }

  public Oracle oracle() {
    return new NodeOracle(root);
  }

  /** The calls that deciding every input would take if no answer made another needless. */
  public long mostCalls() {
    int[] open = root.open(IntStream.range(0, inputs.size()).toArray());
    if (!inputs.isAtHand()) {
      return open.length * sites().count();
    }
    Map<DeclaredFunction, LongStream.Builder> tuples = new HashMap<>();
    for (CallSite site : sites().toList()) {
      LongStream.Builder missing =
          tuples.computeIfAbsent(site.function(), f -> LongStream.builder());
      for (int input : open) {
        List<@Nullable Object> values = inputs.values(input);
        if (answers.held(site, values) == null) {
          missing.add(RunAnswers.digest(site, values).high());
        }
      }
    }
    return tuples.values().stream().mapToLong(missing -> distinct(missing.build().toArray())).sum();
  }

  /** The calls that this statement paid for, by what they were for. */
  public Map<Purpose, Long> paidFor() {
    return Map.copyOf(paidFor);
  }

  /** What the answers so far say of an input. It makes no call. */
  public Verdict verdict(int input) {
    return root.verdict(input, false);
  }

  /** The inputs whose verdict rests on a bad row that was taken as NULL. */
  public BitSet badInputs() {
    BitSet bad = new BitSet();
    root.tests()
        .flatMapToInt(TestNode::skippedInputs)
        .filter(root::restsOnBadRow)
        .forEach(bad::set);
    return bad;
  }

  /** The answers that {@link #recall} found. */
  public long recalled() {
    return answers.recalled();
  }

  public Duration timeCalling() {
    return answers.timeCalling();
  }

  private void recall(int[] chunk) {
    root.tests().filter(test -> test.calls().isEmpty()).forEach(test -> test.settleForFree(chunk));
    int[] open = root.open(chunk);
    Arrays.stream(chunk).forEach(decidedByColumns::set);
    Arrays.stream(open).forEach(decidedByColumns::clear);
    List<List<@Nullable Object>> values = Arrays.stream(open).mapToObj(inputs::values).toList();
    sites().forEach(site -> answers.recall(site, values));
    root.tests().forEach(test -> test.settleForFree(open));
  }

  /** Shares calls out by the inputs asked, since one call may have served several purposes. */
  private void book(long calls, Map<Purpose, Integer> counts) {
    long callsLeft = calls;
    long inputsLeft = counts.values().stream().mapToLong(count -> count).sum();
    for (Map.Entry<Purpose, Integer> count : counts.entrySet()) {
      long share = count.getValue() == 0 ? 0 : callsLeft * count.getValue() / inputsLeft;
      paidFor.merge(count.getKey(), share, Long::sum);
      callsLeft -= share;
      inputsLeft -= count.getValue();
    }
  }

  private Stream<CallSite> sites() {
    return root.tests().flatMap(test -> test.calls().stream());
  }

  private void inChunks(int[] all, Consumer<int[]> action) {
    for (int from = 0; from < all.length; from += CHUNK) {
      meter.throwIfStopped();
      action.accept(Arrays.copyOfRange(all, from, Math.min(all.length, from + CHUNK)));
    }
  }

  private static long distinct(long[] values) {
    Arrays.sort(values);
    return IntStream.range(0, values.length)
        .filter(i -> i == 0 || values[i] != values[i - 1])
        .count();
  }

  private final class NodeOracle implements Oracle {
    private final Node node;

    NodeOracle(Node node) {
      this.node = node;
    }

    @Override
    public Verdict known(int input) {
      return node.verdict(input, true);
    }

    @Override
    public boolean needsAnswer(int input) {
      return !decidedByColumns.get(input);
    }

    @Override
    public void callTogether(Map<Purpose, int[]> asked) {
      meter.throwIfStopped();
      int[] open =
          node.open(asked.values().stream().flatMapToInt(Arrays::stream).distinct().toArray());
      Map<Purpose, Integer> counts = new EnumMap<>(Purpose.class);
      asked.forEach((purpose, own) -> counts.put(purpose, node.open(own).length));
      inputs.fetch(open);
      long before = meter.spent().calls();
      try {
        inChunks(open, node::settle);
      } finally {
        book(meter.spent().calls() - before, counts);
      }
    }

    @Override
    public boolean[] ask(Purpose purpose, int[] asked) {
      callTogether(Map.of(purpose, asked));
      boolean[] matches = new boolean[asked.length];
      for (int i = 0; i < asked.length; i++) {
        matches[i] = node.verdict(asked[i], false) == Verdict.MATCH;
      }
      return matches;
    }

    @Override
    public long calls() {
      return answers.calls();
    }

    @Override
    public int mostCallsPerInput() {
      return Math.max(1, node.tests().mapToInt(test -> test.calls().size()).sum());
    }

    @Override
    public void expect(int[] expected) {
      inputs.fetch(node.open(expected));
    }

    @Override
    public void forecast(long furtherCalls) {
      meter.expect(furtherCalls);
    }

    @Override
    public List<Oracle> conjuncts() {
      List<Node> parts = node instanceof JunctionNode junction ? junction.conjuncts() : List.of();
      return parts.size() < 2 || parts.stream().anyMatch(part -> part.listPrice() == 0)
          ? List.of(this)
          : parts.stream().<Oracle>map(NodeOracle::new).toList();
    }

    @Override
    public double price() {
      return node.listPrice();
    }
  }
}
