package dev.winnow.it;

import dev.winnow.it.support.Engine;

class MariaDbIT extends EngineSuite {
  MariaDbIT() {
    super(Engine.MARIADB);
  }
}
