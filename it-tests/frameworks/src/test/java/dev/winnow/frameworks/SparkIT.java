package dev.winnow.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkIT extends WithFunction {
  /** In its default dialect Spark would write {@code "word"}, which MySQL reads as a text. */
  @Test
  void readsValuesAndNotColumnNamesFromMySql(@TempDir Path folder) {
    String server = System.getenv("WINNOW_TEST_MARIADB_URL");
    assumeTrue(server != null, "WINNOW_TEST_MARIADB_URL is not set");
    String url =
        server.replace("jdbc:mariadb:", "jdbc:mysql:")
            + (server.contains("?") ? "&" : "?")
            + "winnow.wrap=true";
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.log.level", "ERROR")
            .config("spark.sql.warehouse.dir", folder.toString())
            .getOrCreate();
    try {
      List<Row> rows =
          spark
              .read()
              .format("jdbc")
              .option("url", url)
              .option("driver", DRIVER)
              .option(
                  "query",
                  "SELECT word FROM (SELECT 5 AS n, 'five' AS word UNION SELECT 5000, 'many') t"
                      + " WHERE small(n)")
              .load()
              .collectAsList();

      assertThat(rows).extracting(row -> row.getString(0)).containsExactly("five");
      assertThat(calls).hasValue(2);
    } finally {
      spark.stop();
    }
  }
}
