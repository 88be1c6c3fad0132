package dev.winnow.gateway.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The types of a server's messages, and the simple ones among them. */
public final class ToClient {
  public static final char AUTHENTICATION = 'R';
  public static final char CANCEL_KEY = 'K';
  public static final char PARAMETER_STATUS = 'S';
  public static final char READY = 'Z';
  public static final char ERROR = 'E';
  public static final char NOTICE = 'N';
  public static final char NOTIFICATION = 'A';
  public static final char PARSED = '1';
  public static final char BOUND = '2';
  public static final char CLOSED = '3';
  public static final char PARAMETER_TYPES = 't';
  public static final char COLUMNS = 'T';
  public static final char NO_DATA = 'n';
  public static final char ROW = 'D';
  public static final char COMPLETE = 'C';
  public static final char EMPTY_QUERY = 'I';
  public static final char SUSPENDED = 's';
  public static final char COPY_IN = 'G';
  public static final char COPY_BOTH = 'W';

  /** Between a column's name and its type: its table, and its number there. */
  private static final int BEFORE_TYPE = 6;

  /** The type's size and modifier, and the format. */
  private static final int AFTER_TYPE = 8;

  /** A column of a result. Its name is as {@link Fields#name} reads it. */
  public record Column(String name, int type) {}

  private ToClient() {}

  public static Message parameterStatus(String name, String value) {
    return Message.of(PARAMETER_STATUS).name(name).name(value).build();
  }

  public static Message parameterTypes(List<Integer> types) {
    Message.Builder message = Message.of(PARAMETER_TYPES).int16(types.size());
    types.forEach(message::int32);
    return message.build();
  }

  public static List<Integer> typesIn(Fields fields) {
    return Stream.generate(fields::int32).limit(fields.int16()).toList();
  }

  /** Of {@link #COLUMNS} or {@link #NO_DATA}. */
  public static List<Column> columnsIn(Message description) {
    Fields fields = description.fields();
    List<Column> columns = new ArrayList<>();
    for (int left = fields.hasMore() ? fields.int16() : 0; left > 0; left--) {
      String name = fields.name();
      fields.bytes(BEFORE_TYPE);
      columns.add(new Column(name, fields.int32()));
      fields.bytes(AFTER_TYPE);
    }
    return columns;
  }
}
