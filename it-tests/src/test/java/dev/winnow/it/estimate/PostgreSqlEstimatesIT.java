package dev.winnow.it.estimate;

import dev.winnow.it.support.Engine;

class PostgreSqlEstimatesIT extends EstimateSuite {
  PostgreSqlEstimatesIT() {
    super(Engine.POSTGRESQL);
  }
}
