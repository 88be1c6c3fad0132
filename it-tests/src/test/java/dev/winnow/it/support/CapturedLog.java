package dev.winnow.it.support;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** All that Winnow logs while this is open. */
public final class CapturedLog implements AutoCloseable {
  private final Logger logger = Logger.getLogger("dev.winnow");
  private final StringBuilder text = new StringBuilder();

  private final Handler handler =
      new Handler() {
        @Override
        public void publish(LogRecord entry) {
          append(new SimpleFormatter().format(entry));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  public CapturedLog() {
    logger.setLevel(Level.ALL);
    logger.addHandler(handler);
  }

  public synchronized String text() {
    return text.toString();
  }

  /** Waits until these words have been logged, or the thread is interrupted. */
  public synchronized void await(String words) {
    try {
      while (text.indexOf(words) < 0) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    logger.removeHandler(handler);
    logger.setLevel(null);
  }

  private synchronized void append(String entry) {
    text.append(entry);
    notifyAll();
  }
}
