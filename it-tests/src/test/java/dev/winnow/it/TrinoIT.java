package dev.winnow.it;

import dev.winnow.it.support.Engine;
import org.junit.jupiter.api.Tag;

@Tag("full")
class TrinoIT extends EngineSuite {
  TrinoIT() {
    super(Engine.TRINO);
  }
}
