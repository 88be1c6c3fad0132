package dev.winnow.it;

import dev.winnow.it.support.Engine;

class SqliteIT extends EngineSuite {
  SqliteIT() {
    super(Engine.SQLITE);
  }
}
