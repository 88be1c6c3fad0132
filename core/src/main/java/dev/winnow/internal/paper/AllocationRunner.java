package dev.winnow.internal.paper;

import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Carries out an allocation: deals each cell's inputs to its actions at random, and makes the
 * calls.
 */
final class AllocationRunner {
  private final Ledger ledger;
  private final List<Oracle> predicates;
  private final OptionalLong budget;

  AllocationRunner(Ledger ledger, List<Oracle> predicates, OptionalLong budget) {
    this.ledger = ledger;
    this.predicates = predicates;
    this.budget = budget;
  }

  /** The inputs that can still be called, whichever predicates they need. */
  long affordable() {
    return budget.isPresent() ? ledger.oracle().affordable(budget.getAsLong()) : Long.MAX_VALUE;
  }

  /** What a program may plan with: rounding can give each cell one call more. */
  OptionalLong plannable(int roundings) {
    return budget.isPresent() ? OptionalLong.of(Math.max(0, affordable() - roundings)) : budget;
  }

  /**
   * Solves the program, carries it out, and returns the accepted inputs. A few heavy inputs can
   * make up most of a margin, so they are called first where that leaves a cheaper program.
   *
   * @param members each cell's inputs
   */
  IntStream run(
      Program program,
      List<int[]> members,
      Function<Program, Allocation> solver,
      UniformRandomProvider random,
      List<String> notes) {
    List<Cell> cells = program.cells();
    Allocation plan = solver.apply(program);
    int calledFrom =
        budget.isEmpty() && program.margin() != Margin.NONE
            ? lightestToCallFirst(plan, solver)
            : Integer.MAX_VALUE;
    List<int[]> light = new ArrayList<>();
    IntStream.Builder heavy = IntStream.builder();
    for (int cell = 0; cell < cells.size(); cell++) {
      if (cells.get(cell).weightClass() < calledFrom) {
        light.add(members.get(cell));
      } else {
        Arrays.stream(members.get(cell)).forEach(heavy);
      }
    }
    if (light.size() < cells.size()) {
      int[] called = heavy.build().toArray();
      ledger.ask(Purpose.BAND, called);
      plan =
          solver.apply(
              program.lighterThan(
                  calledFrom,
                  Arrays.stream(called)
                      .filter(ledger::isMatch)
                      .mapToDouble(ledger.candidates()::weight)
                      .sum()));
    }
    notes.addAll(plan.notes());
    return deal(plan, light, random);
  }

  /** The class of weight from which inputs are best called first; beyond all classes if none is. */
  private static int lightestToCallFirst(Allocation plan, Function<Program, Allocation> solver) {
    Program program = plan.program();
    double cheapest = plan.cost();
    int lightest = Integer.MAX_VALUE;
    for (int from :
        program.cells().stream().map(Cell::weightClass).distinct().sorted().skip(1).toList()) {
      List<Cell> heavy =
          program.cells().stream().filter(cell -> cell.weightClass() >= from).toList();
      double calling =
          heavy.stream().mapToDouble(cell -> cell.actions().get(cell.callAction()).cost()).sum();
      double matches = heavy.stream().mapToDouble(Cell::matches).sum();
      double cost = calling + solver.apply(program.lighterThan(from, matches)).cost();
      if (cost < cheapest) {
        cheapest = cost;
        lightest = from;
      }
    }
    return lightest;
  }

  /**
   * Dealing a shuffled cell gives each input the chances that its own coins would, with less
   * variance, and keeps the calls to within one of the plan.
   */
  private IntStream deal(Allocation allocation, List<int[]> members, UniformRandomProvider random) {
    Map<List<Integer>, IntStream.Builder> byAsks = new LinkedHashMap<>();
    List<Cell> cells = allocation.program().cells();
    int variable = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      int[] inputs = ArraySampler.shuffle(random, members.get(cell).clone());
      double end = 1e-6 + random.nextDouble() * (1 - 2e-6);
      for (Cell.Action action : cells.get(cell).actions()) {
        int from = Math.min(inputs.length, (int) end);
        end += allocation.shares()[variable++] * inputs.length;
        Arrays.stream(inputs, from, Math.min(inputs.length, (int) end))
            .forEach(byAsks.computeIfAbsent(action.asks(), unused -> IntStream.builder()));
      }
    }
    ledger.oracle().forecast(Math.round(allocation.total((cell, action) -> action.mostCalls())));
    BitSet accepted = new BitSet();
    byAsks.forEach(
        (asks, inputs) ->
            Arrays.stream(passing(asks, inputs.build().toArray())).forEach(accepted::set));
    if (budget.isPresent()) {
      spendRest(cells, members, accepted);
    }
    return accepted.stream();
  }

  private int[] passing(List<Integer> asks, int[] inputs) {

    int[] left = inputs;
    for (int predicate : asks) {
      int[] asked = left;
      boolean[] holds = predicates.get(predicate).ask(Purpose.BAND, asked);
      left = IntStream.range(0, asked.length).filter(i -> holds[i]).map(i -> asked[i]).toArray();
    }
    if (asks.size() == predicates.size()) { // the whole condition's verdicts are free by now
      ledger.ask(Purpose.BAND, inputs);
    }
    return left;
  }

  /** A checked match can only help, so the rest of a budget goes to the best discarded inputs. */
  private void spendRest(List<Cell> cells, List<int[]> members, BitSet accepted) {
    ledger.ask(
        Purpose.BAND,
        IntStream.range(0, cells.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    cell -> -cells.get(cell).matches() / cells.get(cell).inputs()))
            .flatMapToInt(cell -> Arrays.stream(members.get(cell)))
            .filter(input -> !accepted.get(input) && !ledger.isChecked(input))
            .limit(affordable())
            .toArray());
  }
}
