package dev.winnow.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Script;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Stored data keeps opening: on a store that the last release wrote, the same statements give the
 * same rows, though {@code winnow.maxCalls} allows no call.
 */
class ReleasedStoreIT {
  @TempDir private Path folder;
  private Path config;

  @BeforeEach
  void copyStore() throws IOException {
    try (InputStream store = getClass().getResourceAsStream("/released/store-1/answers.mv.db")) {
      Files.copy(store, folder.resolve("answers.mv.db"));
    }
    config = StoredWork.config(folder, folder);
    StoredWork.FUNCTIONS.forEach(Winnow::forget);
  }

  private static List<String> releasedRows(String labels) throws IOException {
    return Script.lines("released/store-1/rows.txt", Engine.H2)
        .filter(line -> line.matches("(" + labels + ") \\d.*"))
        .toList();
  }

  @Test
  void answersOfEveryKindOfFunctionAreFound() throws Exception {
    assertThat(StoredWork.ofEveryKind(config, 0)).isEqualTo(releasedRows("exact|decided"));
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB", "DUCKDB"})
  void decisionsAreFound(Engine engine) throws Exception {
    assertThat(StoredWork.decisionsOn(engine, config, 0)).isEqualTo(releasedRows(engine.name()));
  }
}
