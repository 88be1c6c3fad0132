package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.calls.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** Names this process in what it leaves in a store, so that others can tell when it has died. */
final class ThisProcess {
  private static final String NEIGHBOURHOOD = neighbourhood() + " ";

  static final String NAME = NEIGHBOURHOOD + ProcessHandle.current().pid();

  private ThisProcess() {}

  /** False also if it cannot be known from here. */
  static boolean hasOutlived(String other) {
    String id = other.startsWith(NEIGHBOURHOOD) ? other.substring(NEIGHBOURHOOD.length()) : "";
    return id.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(id)).isEmpty();
  }

  /**
   * The same for processes that see each other's ids. The host's name would not do: containers
   * share one, and Java asks a name server for it.
   */
  private static String neighbourhood() {
    try {
      return Digest.ofValues(
              List.of(
                  Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id")),
                  Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString()))
          .toString();
    } catch (IOException | UnsupportedOperationException notLinux) {
      return UUID.randomUUID().toString();
    }
  }
}
