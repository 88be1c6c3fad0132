package dev.winnow.it;

import dev.winnow.it.support.Engine;

class DuckDbIT extends EngineSuite {
  DuckDbIT() {
    super(Engine.DUCKDB);
  }
}
