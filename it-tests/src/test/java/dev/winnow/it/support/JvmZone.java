package dev.winnow.it.support;

import java.util.TimeZone;

/** The JVM's time zone, for as long as this is open. */
public final class JvmZone implements AutoCloseable {
  private final TimeZone before = TimeZone.getDefault();

  public JvmZone(String name) {
    TimeZone.setDefault(TimeZone.getTimeZone(name));
  }

  @Override
  public void close() {
    TimeZone.setDefault(before);
  }
}
