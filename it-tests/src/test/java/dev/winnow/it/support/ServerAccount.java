package dev.winnow.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * PostgreSQL and PgBouncer refuse to run as root, so root lends them the account {@code postgres}.
 */
public final class ServerAccount {
  private static final String NAME = "postgres";
  private static final boolean IS_NEEDED = System.getProperty("user.name").equals("root");

  private ServerAccount() {}

  public static Path newFolder() throws IOException {
    return own(Files.createTempDirectory("winnow-server"));
  }

  public static Path own(Path path) throws IOException {
    return IS_NEEDED
        ? Files.setOwner(
            path, path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(NAME))
        : path;
  }

  public static ProcessBuilder command(Path folder, String... words) {
    List<String> all =
        new ArrayList<>(
            IS_NEEDED
                ? List.of("setpriv", "--reuid", NAME, "--regid", NAME, "--init-groups")
                : List.of());
    all.addAll(List.of(words));
    return new ProcessBuilder(all).directory(folder.toFile());
  }

  public static void delete(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
