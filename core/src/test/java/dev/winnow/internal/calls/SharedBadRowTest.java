package dev.winnow.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.BadRow;
import dev.winnow.BadRowException;
import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.internal.WinnowException;
import java.time.Clock;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One statement pays for a row that turns out bad, while another waits for that call. */
class SharedBadRowTest {
  private final CountDownLatch paying = new CountDownLatch(1);
  private final CountDownLatch waiting = new CountDownLatch(1);
  private final Queue<Object> asked = new ConcurrentLinkedQueue<>();

  /** The waiter's tuples are taken in order, so it waits for "bad" by the time "good" is called. */
  private Object answer(List<Object> arguments) throws InterruptedException {
    asked.add(arguments.get(0));
    if (arguments.get(0).equals("good")) {
      waiting.countDown();
      return true;
    }
    paying.countDown();
    waiting.await();
    throw new BadRowException("no");
  }

  private OnBadRow ending(String name, OnBadRow action, Meter meter, List<List<Object>> tuples) {
    FunctionOptions options = FunctionOptions.defaults().withOnBadRow(action);
    Declaration declaration =
        new Declaration(name, options, List.of(), new JavaTransport(this::answer, options));
    try {
      assertThat(new DeclaredFunction(declaration, null, Clock.systemUTC()).call(tuples, meter))
          .startsWith(Answer.SKIPPED);
      return OnBadRow.SKIP;
    } catch (WinnowException e) {
      return OnBadRow.FAIL;
    }
  }

  @ParameterizedTest
  @Timeout(60)
  @CsvSource({"SKIP, SKIP", "SKIP, FAIL", "FAIL, SKIP", "FAIL, FAIL"})
  void eachFollowsItsOwnDeclarationAndTheRowIsAskedOnce(OnBadRow payer, OnBadRow waiter)
      throws Exception {
    String name = "shared_" + payer + waiter;
    Meter waiters = Meter.unlimited();
    CompletableFuture<OnBadRow> first =
        CompletableFuture.supplyAsync(
            () -> ending(name, payer, Meter.unlimited(), List.of(List.of("bad"))));
    paying.await();

    assertThat(ending(name, waiter, waiters, List.of(List.of("bad"), List.of("good"))))
        .isEqualTo(waiter);
    assertThat(first.get()).isEqualTo(payer);
    assertThat(waiters.badRows())
        .extracting(BadRow::skipped)
        .containsExactly(waiter == OnBadRow.SKIP);
    assertThat(asked).containsExactly("bad", "good");
  }
}
