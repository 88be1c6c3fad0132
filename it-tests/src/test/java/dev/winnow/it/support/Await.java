package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another thread or process brings about. */
public final class Await {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final long POLL_MILLIS = 10;

  private Await() {}

  public static void until(String what, Callable<Boolean> holds) throws Exception {
    long start = System.nanoTime();
    while (!holds.call()) {
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .as("the wait until " + what)
          .isLessThan(PATIENCE);
      Thread.sleep(POLL_MILLIS);
    }
  }
}
