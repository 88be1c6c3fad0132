package dev.winnow.it;

import dev.winnow.it.support.Engine;

class H2IT extends EngineSuite {
  H2IT() {
    super(Engine.H2);
  }
}
