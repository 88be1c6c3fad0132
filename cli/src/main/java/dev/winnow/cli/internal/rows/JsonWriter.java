package dev.winnow.cli.internal.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes an object to a line: in one list, or as JSON Lines. */
public final class JsonWriter implements RowWriter {
  private final JsonGenerator json;
  private final List<String> keys;
  private final boolean isList;

  public JsonWriter(Writer out, List<ResultColumn> columns, boolean isList) throws IOException {
    this.isList = isList;
    keys = ResultColumn.distinctNames(columns);
    json =
        new JsonFactory()
            .createGenerator(out)
            .setPrettyPrinter(new MinimalPrettyPrinter(isList ? ",\n" : ""));
    json.writeRaw(isList ? "[\n" : "");
  }

  @Override
  public void write(List<@Nullable Object> cells) throws IOException {
    json.writeStartObject();
    for (int column = 0; column < cells.size(); column++) {
      Object value = cells.get(column);
      json.writeFieldName(keys.get(column));
      if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
        json.writeNumber(ResultColumn.textOf(number));
      } else {
        json.writeObject(
            value == null || value instanceof Boolean ? value : ResultColumn.textOf(value));
      }
    }
    json.writeEndObject();
    json.writeRaw(isList ? "" : "\n");
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw(isList ? "\n]\n" : "");
    json.flush();
  }
}
