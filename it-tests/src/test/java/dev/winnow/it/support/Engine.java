package dev.winnow.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * The databases that the tests run on. A test is skipped if its server is not named in the
 * environment.
 */
public enum Engine {
  H2,
  POSTGRESQL,
  MARIADB,
  DUCKDB,
  SQLITE,
  TRINO;

  String serverUrl() {
    if (this == TRINO) {
      return TrinoServer.url();
    }
    String url = System.getenv("WINNOW_TEST_" + name() + "_URL");
    assumeTrue(url != null, "WINNOW_TEST_" + name() + "_URL is not set");
    return url;
  }
}
