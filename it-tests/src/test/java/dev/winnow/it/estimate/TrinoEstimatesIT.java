package dev.winnow.it.estimate;

import dev.winnow.it.support.Engine;
import org.junit.jupiter.api.Tag;

@Tag("full")
class TrinoEstimatesIT extends EstimateSuite {
  TrinoEstimatesIT() {
    super(Engine.TRINO);
  }

  @Override
  boolean runsAll() {
    return Boolean.getBoolean("winnow.test.allOnTrino");
  }
}
