package dev.winnow.it;

import dev.winnow.it.support.Engine;

class PostgreSqlIT extends EngineSuite {
  PostgreSqlIT() {
    super(Engine.POSTGRESQL);
  }
}
