package dev.winnow.it.gateway;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.it.support.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Notes this process's sockets and the gateway's threads, and waits for them to be as few again.
 */
final class Leaks {
  private final long socketsBefore = sockets();

  void awaitNone() throws Exception {
    Await.until("no worker is left", () -> threads("winnow-statement") == 0);
    Await.until(
        "no more than " + socketsBefore + " sockets are left", () -> sockets() <= socketsBefore);
  }

  static long threads(String prefix) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix))
        .count();
  }

  private static long sockets() {
    Path descriptors = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(descriptors), "sockets are counted on Linux");
    try (Stream<Path> all = Files.list(descriptors)) {
      return all.filter(Leaks::isSocket).count();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isSocket(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString().startsWith("socket:");
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
