package dev.winnow.internal.paper;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static java.util.Objects.requireNonNull;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Section 3 of the paper: plans from statistics that the user gives, and samples nothing. */
public final class KnownStrategy implements Strategy {
  private static final int MOST_POOLS = 100;

  /** The integer program takes time exponential in its size. */
  private static final int MOST_POOLS_OF_COUNTS = 16;

  private static final double MOST_DISAGREEMENT = 0.1;

  private record Group(int number, double rows, double selectivity, double variance) {}

  private final Accuracy accuracy;
  private final OptionalLong budget;
  private final PaperOptions options;
  private final List<@Nullable GroupStatistics> statistics;

  /** The statistics are by the group's number. */
  public KnownStrategy(
      Accuracy accuracy,
      OptionalLong budget,
      PaperOptions options,
      List<@Nullable GroupStatistics> statistics) {
    this.accuracy = accuracy;
    this.budget = budget;
    this.options = options;
    this.statistics = statistics;
  }

  /**
   * Statistics speak of whole groups, so remembered answers save calls but do not change the plan.
   */
  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Groups groups = ((Clues.Grouped) candidates.clues()).groups();
    Margin margin = margin();
    Map<Integer, Group> described = describe(candidates, groups, margin);
    Ledger ledger = Ledger.withKnown(candidates, oracle);
    AllocationRunner runner = new AllocationRunner(ledger, List.of(oracle), budget);
    List<String> notes = new ArrayList<>();
    if (described.size() < groups.count()) {
      notes.add(
          "Groups with no statistics were called: " + (groups.count() - described.size()) + ".");
      ledger.ask(
          Purpose.BAND,
          ledger
              .unchecked()
              .filter(input -> !described.containsKey(groups.of(input)))
              .limit(runner.affordable())
              .toArray());
    }
    int[] poolOf =
        pool(
            described.values(),
            groups.count(),
            margin == Margin.NONE ? MOST_POOLS_OF_COUNTS : MOST_POOLS);
    List<Cell> cells = new ArrayList<>();
    List<int[]> members = new ArrayList<>();
    IntStream planned =
        IntStream.range(0, candidates.size())
            .filter(input -> described.containsKey(groups.of(input)));
    for (int[] pool : Weights.partition(planned, input -> poolOf[groups.of(input)])) {
      // A count says nothing of how the matches fall among a group's weights.
      for (int[] inputs :
          margin == Margin.NONE ? List.of(pool) : Weights.classes(candidates, pool)) {
        members.add(inputs);
        cells.add(
            cell(
                poolOf[groups.of(pool[0])],
                candidates,
                inputs,
                input -> requireNonNull(described.get(groups.of(input)))));
      }
    }
    double delta = (1 - accuracy.rho()) / (budget.isPresent() ? 1 : 2);
    Program program =
        new Program(
            cells,
            0,
            accuracy.precision(),
            accuracy.recall(),
            delta,
            margin,
            runner.plannable(margin == Margin.NONE ? 0 : cells.size()));
    IntStream accepted =
        runner.run(program, members, this::solve, ledger.randomStream(seed), notes);
    return ledger.decision(accepted, Guarantee.GIVEN_STATISTICS, notes);
  }

  private Allocation solve(Program program) {
    if (!options.biGreedy()) {
      return program.solveSafely();
    }
    return BiGreedy.solve(program)
        .orElseGet(
            () ->
                program
                    .solveSafely()
                    .noting(
                        "BiGreedy found no plan, so the linear program or a safe plan was used."));
  }

  private Margin margin() {
    List<GroupStatistics> given =
        statistics.stream()
            .filter(Objects::nonNull)
            .filter(row -> row.matches() != null || row.selectivity() != null)
            .toList();
    Margin margin;
    if (given.stream().allMatch(row -> row.matches() != null && row.variance() == null)) {
      margin = Margin.NONE;
    } else if (given.stream().anyMatch(row -> row.selectivity() == null)) {
      throw GroupStatistics.bad(
          "some groups have only matches and others a selectivity. Give the same for all.");
    } else if (given.stream().allMatch(row -> row.variance() == null)) {
      margin = Margin.HOEFFDING;
    } else {
      margin = options.correlated() ? Margin.CORRELATED : Margin.INDEPENDENT;
    }
    if (options.biGreedy()
        && !given.isEmpty()
        && (margin != Margin.HOEFFDING || budget.isPresent())) {
      throw new WinnowException(
          BAD_HINT,
          "solver=bigreedy takes selectivities with no variance, and no budget. Drop solver.");
    }
    return margin;
  }

  private Map<Integer, Group> describe(Candidates candidates, Groups groups, Margin margin) {
    double[] rows = new double[groups.count()];
    IntStream.range(0, candidates.size())
        .forEach(input -> rows[groups.of(input)] += candidates.weight(input));
    Map<Integer, Group> described = new HashMap<>();
    for (int number = 0; number < rows.length; number++) {
      GroupStatistics row =
          Objects.requireNonNullElse(statistics.get(number), new GroupStatistics(null, null, null));
      Double matches = row.matches();
      Double selectivity = row.selectivity();
      if (matches != null && matches > rows[number]) {
        throw GroupStatistics.bad(
            "a group has %d matches, but only %d of its rows pass the cheap conditions."
                .formatted(Math.round(matches), Math.round(rows[number])));
      }
      if (matches != null
          && selectivity != null
          && Math.abs(matches - selectivity * rows[number])
              > MOST_DISAGREEMENT * rows[number] + 1) {
        throw GroupStatistics.bad(
            "a group's matches and selectivity contradict each other. Keep one.");
      }
      if (margin == Margin.NONE && matches != null) {
        selectivity = matches / rows[number];
      }
      if (selectivity != null) {
        described.put(
            number,
            new Group(
                number,
                rows[number],
                selectivity,
                Objects.requireNonNullElse(row.variance(), 0.0)));
      }
    }
    return described;
  }

  /**
   * Where there are too many groups, neighbours by selectivity share a pool of about equal rows.
   */
  private static int[] pool(Collection<Group> groups, int count, int mostPools) {
    double rows = groups.stream().mapToDouble(Group::rows).sum();
    int[] poolOf = new int[count];
    double before = 0;
    int place = 0;
    for (Group group :
        groups.stream()
            .sorted(Comparator.comparingDouble(Group::selectivity).thenComparingInt(Group::number))
            .toList()) {
      poolOf[group.number()] =
          groups.size() <= mostPools
              ? place++
              : (int) ((before + group.rows() / 2) / rows * mostPools);
      before += group.rows();
    }
    return poolOf;
  }

  private Cell cell(int pool, Candidates candidates, int[] inputs, IntFunction<Group> groupOf) {
    Map<Group, Double> rowsOf = new LinkedHashMap<>();
    Arrays.stream(inputs)
        .forEach(
            input ->
                rowsOf.merge(groupOf.apply(input), (double) candidates.weight(input), Double::sum));
    double matches =
        rowsOf.entrySet().stream()
            .mapToDouble(part -> part.getValue() * part.getKey().selectivity())
            .sum();
    DoubleStream spreads =
        rowsOf.entrySet().stream()
            .mapToDouble(part -> part.getValue() * Math.sqrt(part.getKey().variance()));
    double spread = options.correlated() ? spreads.sum() : Math.sqrt(spreads.map(x -> x * x).sum());
    return Cell.of(
        pool, Weights.of(candidates, inputs), matches, spread, accuracy.precision(), options);
  }
}
