package dev.winnow.gateway.internal.wire;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An error or a notice: its fields by their codes. */
public record Remark(Map<Character, String> fields) {
  public static final char SEVERITY = 'S';
  public static final char FIXED_SEVERITY = 'V';
  public static final char STATE = 'C';
  public static final char MESSAGE = 'M';
  public static final char DETAIL = 'D';
  public static final char HINT = 'H';
  public static final char POSITION = 'P';
  public static final char ROUTINE = 'R';

  public static Remark of(String severity, String state, String message) {
    return new Remark(Map.of())
        .with(SEVERITY, severity)
        .with(FIXED_SEVERITY, severity)
        .with(STATE, state)
        .with(MESSAGE, message);
  }

  public static Remark error(String state, String message) {
    return of("ERROR", state, message);
  }

  public static Remark fatal(String state, String message) {
    return of("FATAL", state, message);
  }

  public static Remark read(Message message, Charset charset) {
    Map<Character, String> all = new LinkedHashMap<>();
    Fields fields = message.fields();
    for (char code = fields.code(); code != 0; code = fields.code()) {
      all.put(code, fields.text(charset));
    }
    return new Remark(all);
  }

  /** Empty if it has no such field. */
  public String get(char code) {
    return fields.getOrDefault(code, "");
  }

  /** Null takes the field out. */
  public Remark with(char code, @Nullable String value) {
    Map<Character, String> changed = new LinkedHashMap<>(fields);
    changed.compute(code, (unused, old) -> value);
    return new Remark(changed);
  }

  public boolean endsSession() {
    return get(FIXED_SEVERITY).matches("FATAL|PANIC");
  }

  public Message toError(Charset charset) {
    return toMessage(ToClient.ERROR, charset);
  }

  public Message toNotice(Charset charset) {
    return toMessage(ToClient.NOTICE, charset);
  }

  private Message toMessage(char type, Charset charset) {
    Message.Builder message = Message.of(type);
    fields.forEach((code, text) -> message.code(code).text(text, charset));
    return message.code('\0').build();
  }
}
