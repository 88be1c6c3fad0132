package dev.winnow.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlywayIT extends WithFunction {
  @Test
  void migrationMayCallAFunction(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("V1__keep.sql"),
        "CREATE TABLE kept AS SELECT \"X\" FROM SYSTEM_RANGE(1, " + ROWS + ") WHERE small(\"X\");");
    String url = "jdbc:h2:mem:flyway";

    try (Connection bare = DriverManager.getConnection(url)) {
      Flyway.configure()
          .configuration(
              Map.of(
                  "flyway.url",
                  url + ";winnow.wrap=true",
                  "flyway.driver",
                  DRIVER,
                  "flyway.locations",
                  "filesystem:" + folder))
          .load()
          .migrate();

      ResultSet count = bare.createStatement().executeQuery("SELECT COUNT(*) FROM kept");
      assertThat(count.next()).isTrue();
      assertThat(count.getInt(1)).isEqualTo(MATCHES);
    }
  }
}
