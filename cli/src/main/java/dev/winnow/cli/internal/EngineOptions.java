package dev.winnow.cli.internal;

import dev.winnow.jdbc.internal.engine.Setup;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which functions there are, and where their answers are kept. */
final class EngineOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "The YAML file that declares the functions. Default: $WINNOW_CONFIG, or"
              + " ~/.winnow/winnow.yaml.")
  private @Nullable String config;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A setting of the driver, such as maxCost=5.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--no-store",
      description = "If the YAML file names no store, keep no answers in ~/.winnow.")
  private boolean noStore;

  static Path home() {
    return Path.of(System.getProperty("user.home"), ".winnow").toAbsolutePath();
  }

  void chooseStore() {
    Setup.setDefaultStore(noStore ? null : "jdbc:h2:" + home().resolve("answers"));
  }

  /** By full name. */
  Map<String, String> settings() {
    Map<String, String> all = new LinkedHashMap<>();
    settings.forEach(
        (name, value) -> all.put(name.startsWith("winnow.") ? name : "winnow." + name, value));
    Optional.ofNullable(config).ifPresent(path -> all.put("winnow.config", path));
    return all;
  }
}
