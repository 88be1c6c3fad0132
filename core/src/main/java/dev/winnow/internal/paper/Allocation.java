package dev.winnow.internal.paper;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** For each action of each cell, the share of its inputs that get it. The rest are discarded. */
final class Allocation {
  private final Program program;
  private final double[] shares;
  private final List<String> notes;

  Allocation(Program program, double[] shares, List<String> notes) {
    this.program = program;
    this.shares = shares;
    this.notes = notes;
  }

  static Allocation callingAll(Program program) {
    return new Allocation(
        program,
        program.byVariable(
            (cell, action) -> action.equals(cell.actions().get(cell.callAction())) ? 1 : 0),
        List.of());
  }

  Allocation noting(String note) {
    return new Allocation(program, shares, List.of(note));
  }

  Program program() {
    return program;
  }

  double[] shares() {
    return shares;
  }

  List<String> notes() {
    return notes;
  }

  double cost() {
    return total((cell, action) -> action.cost());
  }

  double matches() {
    return total((cell, action) -> cell.matches());
  }

  double total(ToDoubleBiFunction<Cell, Cell.Action> figure) {
    double[] figures = program.byVariable(figure);
    return IntStream.range(0, shares.length).mapToDouble(i -> figures[i] * shares[i]).sum();
  }
}
