package dev.winnow.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.BadRowException;
import dev.winnow.ExpensiveFunction;
import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.JavaTransport;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.decide.Purpose;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BadInputsTest {
  private static final Inputs NUMBERS =
      new Inputs() {
        @Override
        public int size() {
          return 20;
        }

        @Override
        public List<Object> values(int input) {
          return List.of((long) input);
        }
      };

  /** Holds for no input. Inputs 3 and 13 share its one bad tuple. */
  private final Condition lastDigit =
      test(
          "digit",
          10,
          arguments -> {
            if (arguments.get(0).equals(3L)) {
              throw new BadRowException("unlucky");
            }
            return false;
          });

  private static Condition test(String name, int modulus, ExpensiveFunction function) {
    FunctionOptions options =
        FunctionOptions.defaults().withOnBadRow(OnBadRow.SKIP).withKeepAnswers(Duration.ZERO);
    DeclaredFunction declared =
        new DeclaredFunction(
            new Declaration(name, options, List.of(), new JavaTransport(function, options)),
            null,
            Clock.systemUTC());
    return new Condition.Test(
        List.of(
            new Condition.CallSite(declared, values -> List.of((Long) values.get(0) % modulus))),
        Condition.Check.each(answered -> Boolean.TRUE.equals(answered.answers().get(0))));
  }

  /** In two rounds, so that the second finds the bad tuple among the answers held. */
  private static int[] badInputs(Condition condition) {
    Evaluation evaluation = new Evaluation(condition, NUMBERS, Meter.unlimited());
    evaluation.recall();
    evaluation.oracle().ask(Purpose.PILOT, IntStream.range(0, 10).toArray());
    evaluation.oracle().ask(Purpose.BAND, IntStream.range(10, 20).toArray());
    return evaluation.badInputs().stream().toArray();
  }

  @Test
  void everyInputThatSharesABadTupleRestsOnIt() {
    assertThat(badInputs(lastDigit)).containsExactly(3, 13);
  }

  @Test
  void inputThatAnotherPartDecidesDoesNot() {
    Condition small = test("small", 20, arguments -> (Long) arguments.get(0) < 10);

    assertThat(badInputs(new Condition.Any(List.of(lastDigit, small)))).containsExactly(13);
  }

  @Test
  void skippedRowIsLoggedWhereThereIsNoReport() {
    Logger logger = Logger.getLogger("dev.winnow");
    List<Level> logged = new ArrayList<>();
    logger.setFilter(entry -> !logged.add(entry.getLevel()));
    try {
      badInputs(lastDigit);
    } finally {
      logger.setFilter(null);
    }

    assertThat(logged).containsExactly(Level.WARNING);
  }
}
