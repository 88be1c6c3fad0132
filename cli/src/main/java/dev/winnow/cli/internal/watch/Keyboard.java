package dev.winnow.cli.internal.watch;

import dev.winnow.cli.internal.output.Terminal;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Reads a line from the terminal, also when standard input brings a file. */
final class Keyboard {
  private static final Duration POLL = Duration.ofMillis(30);

  private Keyboard() {}

  /**
   * It looks and does not block, so that Ctrl-C ends the wait. Empty if there is no terminal after
   * all.
   */
  static String line(BooleanSupplier isStopped) {
    try (InputStream terminal = Terminal.isInputPiped() ? new FileInputStream("/dev/tty") : null) {
      InputStream keys = terminal != null ? terminal : System.in;
      while (keys.available() == 0) {
        if (isStopped.getAsBoolean()) {
          return "";
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
      StringBuilder line = new StringBuilder();
      for (int key = keys.read(); key >= 0 && key != '\n'; key = keys.read()) {
        line.append((char) key);
      }
      return line.toString();
    } catch (IOException e) {
      return "";
    }
  }
}
