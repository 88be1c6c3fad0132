package dev.winnow.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SlowStoreTest {
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicInteger saved = new AtomicInteger();
  private final AtomicInteger mostAtRisk = new AtomicInteger();

  /** Each call takes a tenth of a second on this clock, and next to none on the real one. */
  private final class CallClock extends Clock {
    @Override
    public Instant instant() {
      return Instant.ofEpochMilli(100L * calls.get());
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }
  }

  private final class CountingStore implements AnswerStore {
    @Override
    public boolean holdsAny(Digest function, long notBeforeMillis) {
      return false;
    }

    @Override
    public Map<Digest, Answer> load(Digest function, List<Digest> arguments, long notBeforeMillis) {
      return Map.of();
    }

    @Override
    public void save(List<Entry> entries) {
      saved.addAndGet(entries.size());
    }

    @Override
    public void forget(String name) {}
  }

  @Test
  void callsNeverRunMoreThanASecondAheadOfTheStore() {
    FunctionOptions options = FunctionOptions.defaults().withConcurrency(1);
    JavaTransport transport =
        new JavaTransport(
            arguments -> {
              mostAtRisk.accumulateAndGet(calls.incrementAndGet() - saved.get(), Math::max);
              return true;
            },
            options);
    DeclaredFunction function =
        new DeclaredFunction(
            new Declaration("f", options, List.of(), transport),
            new CountingStore(),
            new CallClock());

    function.call(LongStream.range(0, 35).mapToObj(List::<Object>of).toList(), Meter.unlimited());

    assertThat(saved).hasValue(35);
    assertThat(mostAtRisk).hasValueLessThanOrEqualTo(10);
  }
}
