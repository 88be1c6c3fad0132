package dev.winnow.gateway.internal.wire;

import io.netty.buffer.Unpooled;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes a portal of a statement. The values and formats are kept as the client wrote them. */
public final class Bind {
  private final String portal;
  private final String statement;
  private final byte[] valuesAndFormats;
  private final List<Boolean> nulls = new ArrayList<>();
  private final int resultFormats;

  private Bind(String portal, String statement, byte[] valuesAndFormats) {
    this.portal = portal;
    this.statement = statement;
    this.valuesAndFormats = valuesAndFormats;
    Fields fields = new Fields(Unpooled.wrappedBuffer(valuesAndFormats));
    fields.bytes(Short.BYTES * fields.int16());
    for (int left = fields.int16(); left > 0; left--) {
      nulls.add(fields.value() == null);
    }
    resultFormats = fields.int16();
    fields.bytes(Short.BYTES * resultFormats);
    fields.end();
  }

  public static Bind read(Message message) {
    Fields fields = message.fields();
    return new Bind(fields.name(), fields.name(), fields.rest());
  }

  /** With text for the values and the results. */
  public static Bind ofTexts(String portal, List<String> values, Charset charset) {
    Message.Builder message =
        Message.of(ToServer.BIND).name(portal).name("").int16(0).int16(values.size());
    values.stream()
        .map(value -> value.getBytes(charset))
        .forEach(bytes -> message.int32(bytes.length).bytes(bytes));
    return read(message.int16(0).build());
  }

  public String portal() {
    return portal;
  }

  public String statement() {
    return statement;
  }

  public int size() {
    return valuesAndFormats.length;
  }

  /** From 1. */
  public boolean isNull(int parameter) {
    return nulls.get(parameter - 1);
  }

  /** The same values, for results in text. */
  public Bind withTextResults() {
    int end = valuesAndFormats.length - Short.BYTES * resultFormats;
    byte[] cut = Arrays.copyOf(valuesAndFormats, end);
    Arrays.fill(cut, end - Short.BYTES, end, (byte) 0);
    return new Bind(portal, statement, cut);
  }

  public Message toMessage(String toPortal, String ofStatement) {
    return Message.of(ToServer.BIND)
        .name(toPortal)
        .name(ofStatement)
        .bytes(valuesAndFormats)
        .build();
  }
}
