package dev.winnow.gateway.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.LinkedHashMap;
import java.util.Map;

/** The first packets of a connection, which have a length and a code, but no type. */
public final class Opening {
  public static final int CANCEL = 80_877_102;
  public static final int TLS = 80_877_103;
  public static final int GSS_ENCRYPTION = 80_877_104;

  /** As the server has it. */
  public static final int LONGEST = 10_000;

  public static final int SHORTEST = 8;

  private Opening() {}

  public static ByteBuf packet(int code, byte[] body) {
    return Unpooled.buffer().writeInt(SHORTEST + body.length).writeInt(code).writeBytes(body);
  }

  public static boolean isStartup(int code) {
    return code >>> Short.SIZE == 3;
  }

  /** Of two with one name the later counts, as on the server. */
  public static Map<String, String> parametersIn(byte[] startup) {
    Fields fields = new Fields(Unpooled.wrappedBuffer(startup));
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String name = fields.text(UTF_8); !name.isEmpty(); name = fields.text(UTF_8)) {
      parameters.put(name, fields.text(UTF_8));
    }
    fields.end();
    return parameters;
  }
}
