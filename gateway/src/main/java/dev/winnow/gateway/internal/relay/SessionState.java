package dev.winnow.gateway.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.gateway.internal.wire.Encodings;
import dev.winnow.gateway.internal.wire.Fields;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the server has told of a session. It is up to date whenever the server owes no reply. */
public final class SessionState {
  /** Where the session stands. */
  public enum Block {
    /** In no transaction block, though perhaps in the implicit transaction before a Sync. */
    NONE,
    OPEN,
    FAILED,
    /** After a COMMIT or a ROLLBACK, which may have been chained, or only to a savepoint. */
    UNKNOWN
  }

  private static final String ENCODING = "client_encoding";

  private final Map<String, String> parameters = new ConcurrentHashMap<>();
  private volatile Charset charset = UTF_8;
  private volatile Block block = Block.NONE;
  private volatile boolean isInUtf8;
  private volatile boolean mayHaveWorked;
  private boolean hasHiddenEncoding;

  /** Empty if the server has not reported it. */
  public String parameter(String name) {
    return parameters.getOrDefault(name, "");
  }

  /** That which the client has chosen. */
  public Charset clientCharset() {
    return charset;
  }

  /** That which the server speaks just now. */
  public Charset serverCharset() {
    return isInUtf8 ? UTF_8 : charset;
  }

  /** While the gateway has switched the encoding for itself, the client must not hear of it. */
  public void setInUtf8(boolean isSwitched) {
    isInUtf8 = isSwitched;
  }

  public Block block() {
    return block;
  }

  /** Whether a statement has run since the server was last ready, perhaps with no commit yet. */
  public boolean mayHaveWorked() {
    return mayHaveWorked;
  }

  public static boolean beginsBlock(String tag) {
    return tag.equals("BEGIN") || tag.equals("START TRANSACTION");
  }

  /** Returns whether the client is to be told. */
  public boolean noteParameter(Fields status) {
    String name = status.name();
    String value = status.text(UTF_8);
    if (name.equals(ENCODING)) {
      boolean isHidden = isInUtf8 || (hasHiddenEncoding && value.equals(parameter(ENCODING)));
      hasHiddenEncoding = isInUtf8;
      if (isHidden) {
        return false;
      }
    }
    parameters.put(name, value);
    if (name.endsWith("_encoding")) {
      charset = Encodings.of(parameter(ENCODING), parameter("server_encoding"));
    }
    return true;
  }

  void noteReady(char status) {
    mayHaveWorked = false;
    block = status == 'I' ? Block.NONE : status == 'T' ? Block.OPEN : Block.FAILED;
  }

  void noteCommand(String tag) {
    mayHaveWorked = true;
    if (beginsBlock(tag)) {
      block = Block.OPEN;
    } else if (tag.equals("COMMIT")
        || tag.equals("ROLLBACK")
        || tag.equals("PREPARE TRANSACTION")) {
      block = Block.UNKNOWN;
    }
  }
}
