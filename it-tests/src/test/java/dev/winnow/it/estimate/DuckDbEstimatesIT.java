package dev.winnow.it.estimate;

import dev.winnow.it.support.Engine;
import org.junit.jupiter.api.Tag;

@Tag("full")
class DuckDbEstimatesIT extends EstimateSuite {
  DuckDbEstimatesIT() {
    super(Engine.DUCKDB);
  }
}
