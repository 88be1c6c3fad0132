package dev.winnow.cli.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns objects into rows. An object inside one gives further columns, and a list stays JSON text.
 */
final class JsonRows {
  private static final JsonFactory WRITERS = new JsonFactory();

  /** A key, under the keys of the objects round it. */
  private static final class Key {
    private final String heading;
    private final Map<String, Key> inner = new HashMap<>();
    private int column = -1;

    Key(String heading) {
      this.heading = heading;
    }

    Key inner(String name) {
      return inner.computeIfAbsent(
          name, unused -> new Key(heading.isEmpty() ? name : heading + "." + name));
    }
  }

  private final Key top = new Key("");
  private final List<Key> columns = new ArrayList<>();

  List<Source.Heading> headings() {
    return columns.stream().map(key -> new Source.Heading(key.heading)).toList();
  }

  /** The parser stands at the start of an object, and is left at its end. */
  List<@Nullable Object> read(JsonParser json) throws IOException {
    List<@Nullable Object> cells = new ArrayList<>(Collections.nCopies(columns.size(), null));
    read(json, top, cells);
    return cells;
  }

  private void read(JsonParser json, Key outer, List<@Nullable Object> cells) throws IOException {
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      Key key = outer.inner(name);
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_OBJECT) {
        read(json, key, cells);
      } else if (token != JsonToken.VALUE_NULL || key.inner.isEmpty()) {
        if (key.column < 0) {
          key.column = columns.size();
          columns.add(key);
          cells.add(null);
        }
        cells.set(key.column, value(json));
      }
    }
  }

  private static @Nullable Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT ->
          json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? json.getDecimalValue()
              : (Object) json.getLongValue();
      case VALUE_NUMBER_FLOAT ->
          !json.isNaN()
              ? json.getDecimalValue()
              : Double.isNaN(json.getDoubleValue()) ? "NaN" : (Object) json.getDoubleValue();
      case START_ARRAY -> new Source.Verbatim(text(json));
      default -> null;
    };
  }

  private static String text(JsonParser json) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator copy = WRITERS.createGenerator(text)) {
      copy.copyCurrentStructureExact(json);
    }
    return text.toString();
  }
}
