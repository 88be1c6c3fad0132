package dev.winnow.cli.internal.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/** Writes a list or a map as JSON text. */
final class Nested {
  private static final JsonFactory JSON = new JsonFactory();

  private Nested() {}

  static String text(Group group, int field) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      writeField(group, field, json);
    }
    return text.toString();
  }

  private static void writeField(Group group, int field, JsonGenerator json) throws IOException {
    int count = group.getFieldRepetitionCount(field);
    if (group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
      json.writeStartArray();
      for (int index = 0; index < count; index++) {
        writeValue(group, field, index, json);
      }
      json.writeEndArray();
    } else if (count == 0) {
      json.writeNull();
    } else {
      writeValue(group, field, 0, json);
    }
  }

  private static void writeValue(Group outer, int field, int index, JsonGenerator json)
      throws IOException {
    if (outer.getType().getType(field).isPrimitive()) {
      Object value = Primitives.valueOf(outer, field, index);
      json.writeObject(
          value instanceof Number || value instanceof Boolean ? value : value.toString());
      return;
    }
    Group group = outer.getGroup(field, index);
    GroupType type = group.getType();
    if (isList(type)
        || (isList(outer.getType())
            && type.getFieldCount() == 1
            && !type.getName().matches("array|.*_tuple"))) {
      writeField(
          group, 0, json); // a list has two wrappers round its items, and had one in older files
    } else if (LogicalTypeAnnotation.mapType().equals(type.getLogicalTypeAnnotation())) {
      writeMap(group, json);
    } else {
      json.writeStartObject();
      for (int inner = 0; inner < type.getFieldCount(); inner++) {
        json.writeFieldName(type.getFieldName(inner));
        writeField(group, inner, json);
      }
      json.writeEndObject();
    }
  }

  private static void writeMap(Group map, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (int index = 0; index < map.getFieldRepetitionCount(0); index++) {
      Group entry = map.getGroup(0, index);
      json.writeFieldName(
          entry.getType().getType(0).isPrimitive()
              ? Primitives.valueOf(entry, 0, 0).toString()
              : text(entry, 0));
      writeField(entry, entry.getType().getFieldCount() - 1, json);
    }
    json.writeEndObject();
  }

  private static boolean isList(GroupType type) {
    return LogicalTypeAnnotation.listType().equals(type.getLogicalTypeAnnotation());
  }
}
