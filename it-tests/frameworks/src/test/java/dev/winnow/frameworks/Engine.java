package dev.winnow.frameworks;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The databases under the frameworks. */
enum Engine {
  H2,
  POSTGRESQL;

  /** The database's own URL, for a place of that name: a database in memory, or a schema. */
  String url(String place) {
    if (this == H2) {
      return "jdbc:h2:mem:" + place;
    }
    String server = System.getenv("WINNOW_TEST_POSTGRESQL_URL");
    assumeTrue(server != null, "WINNOW_TEST_POSTGRESQL_URL is not set");
    return server + (server.contains("?") ? "&" : "?") + "currentSchema=" + place;
  }
}
