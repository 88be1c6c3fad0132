package dev.winnow.gateway.internal.wire;

import java.nio.charset.Charset;
import java.util.List;

/**
 * Prepares a statement.
 *
 * @param types of its first parameters; 0 leaves one to the server
 */
public record Parse(String name, String sql, List<Integer> types) {
  public Message toMessage(Charset charset) {
    Message.Builder message =
        Message.of(ToServer.PARSE).name(name).text(sql, charset).int16(types.size());
    types.forEach(message::int32);
    return message.build();
  }
}
