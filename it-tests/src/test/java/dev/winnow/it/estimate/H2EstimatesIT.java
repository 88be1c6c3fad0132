package dev.winnow.it.estimate;

import dev.winnow.it.support.Engine;
import org.junit.jupiter.api.Tag;

@Tag("full")
class H2EstimatesIT extends EstimateSuite {
  H2EstimatesIT() {
    super(Engine.H2);
  }
}
