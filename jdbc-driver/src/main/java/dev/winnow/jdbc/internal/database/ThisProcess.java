package dev.winnow.jdbc.internal.database;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** Names this process in what it leaves in a database, so that others can tell when it has died. */
public final class ThisProcess {
  private ThisProcess() {}

  /** A hash of the host's name. */
  public static int host() {
    try {
      return InetAddress.getLocalHost().getHostName().hashCode();
    } catch (UnknownHostException e) {
      return String.valueOf(e.getMessage()).hashCode(); // the message starts with the name
    }
  }

  public static long id() {
    return ProcessHandle.current().pid();
  }
}
