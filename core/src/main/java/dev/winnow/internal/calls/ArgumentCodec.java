package dev.winnow.internal.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns arguments into bytes and back, with nothing lost. Stored answers are found by a digest of
 * these bytes, so the encoding must never change: a tag, and then a number or a length and a body.
 */
public final class ArgumentCodec {
  private ArgumentCodec() {}

  public static byte[] encode(List<? extends @Nullable Object> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(16);
    for (Object argument : arguments) {
      write(argument, out);
    }
    return out.toByteArray();
  }

  public static List<@Nullable Object> decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    List<@Nullable Object> arguments = new ArrayList<>(2);
    while (in.hasRemaining()) {
      arguments.add(read(in));
    }
    return Collections.unmodifiableList(arguments);
  }

  private static void write(@Nullable Object value, ByteArrayOutputStream out) {
    if (value == null) {
      out.write('0');
    } else if (value instanceof Boolean truth) {
      out.write(truth ? 'Y' : 'N');
    } else if (value instanceof Long number) {
      out.writeBytes(ByteBuffer.allocate(9).put((byte) 'i').putLong(number).array());
    } else if (value instanceof Double number) {
      out.writeBytes(
          ByteBuffer.allocate(9).put((byte) 'f').putLong(Double.doubleToLongBits(number)).array());
    } else if (value instanceof byte[] bytes) {
      write('b', bytes, out);
    } else if (value instanceof List<?> elements) {
      write('l', encode(elements), out);
    } else {
      write(tagOf(value), value.toString().getBytes(UTF_8), out);
    }
  }

  private static void write(char tag, byte[] body, ByteArrayOutputStream out) {
    out.writeBytes(ByteBuffer.allocate(5).put((byte) tag).putInt(body.length).array());
    out.writeBytes(body);
  }

  private static char tagOf(Object value) {
    return switch (value.getClass().getName()) {
      case "java.lang.String" -> 's';
      case "java.math.BigDecimal" -> 'n';
      case "java.time.LocalDate" -> 'd';
      case "java.time.LocalTime" -> 't';
      case "java.time.OffsetTime" -> 'T';
      case "java.time.LocalDateTime" -> 'm';
      case "java.time.OffsetDateTime" -> 'M';
      default -> throw new IllegalArgumentException("Not a type of argument: " + value.getClass());
    };
  }

  private static @Nullable Object read(ByteBuffer in) {
    byte tag = in.get();
    return switch (tag) {
      case '0' -> null;
      case 'Y', 'N' -> tag == 'Y';
      case 'i' -> in.getLong();
      case 'f' -> in.getDouble();
      case 'b' -> body(in);
      case 'l' -> decode(body(in));
      default -> parse(tag, new String(body(in), UTF_8));
    };
  }

  private static Object parse(byte tag, String text) {
    return switch (tag) {
      case 's' -> text;
      case 'n' -> new BigDecimal(text);
      case 'd' -> LocalDate.parse(text);
      case 't' -> LocalTime.parse(text);
      case 'T' -> OffsetTime.parse(text);
      case 'm' -> LocalDateTime.parse(text);
      case 'M' -> OffsetDateTime.parse(text);
      default -> throw new IllegalArgumentException("Unknown tag " + tag);
    };
  }

  private static byte[] body(ByteBuffer in) {
    byte[] body = new byte[in.getInt()];
    in.get(body);
    return body;
  }
}
