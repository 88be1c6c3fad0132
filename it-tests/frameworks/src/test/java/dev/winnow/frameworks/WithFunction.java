package dev.winnow.frameworks;

import dev.winnow.Winnow;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A base for tests with the function {@code small}, which holds for numbers up to 1,000. */
abstract class WithFunction {
  static final int ROWS = 4000;
  static final int MATCHES = 1000;
  static final String DRIVER = "dev.winnow.jdbc.WinnowDriver";

  final AtomicInteger calls = new AtomicInteger();

  @BeforeEach
  void register() {
    Winnow.register(
        "small",
        arguments -> {
          calls.incrementAndGet();
          return (Long) arguments.get(0) <= MATCHES;
        });
  }

  @AfterEach
  void unregister() {
    Winnow.unregister("small");
  }
}
