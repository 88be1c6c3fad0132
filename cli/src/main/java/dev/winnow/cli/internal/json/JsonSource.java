package dev.winnow.cli.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.winnow.cli.internal.encoding.RowGuard;
import dev.winnow.cli.internal.encoding.TextFile;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The objects of a JSON list, of a list under a key, or of JSON Lines. */
public final class JsonSource implements Source {
  private static final String PLACE = "line";
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final TextFile file;
  private final FileNotes notes;
  private final JsonRows rows = new JsonRows();

  /** The keys that lead to the list of rows; empty if the rows stand at the top. */
  private final List<String> list = new ArrayList<>();

  private JsonSource(TextFile file, FileNotes notes) {
    this.file = file;
    this.notes = notes;
  }

  /** In a file whose name says that it has lines, even a single object is a row. */
  public static JsonSource open(
      TextFile file, boolean isLines, FileOptions options, FileNotes notes) throws IOException {
    JsonSource source = new JsonSource(file, notes);
    if (!isLines) {
      source.parse((json, text) -> source.list.addAll(Wrapper.listIn(json, text, options, notes)));
    }
    return source;
  }

  @Override
  public Habits habits() {
    return new Habits(PLACE, true, true);
  }

  @Override
  public List<Heading> headings() {
    return rows.headings();
  }

  @Override
  public <E extends Exception> void forEachRow(Visitor<E> visitor) throws IOException, E {
    parse(
        (json, text) -> {
          if (!list.isEmpty()) {
            Wrapper.enter(json, text, list);
            visitAll(json, text, visitor);
            return;
          }
          while (json.nextToken() != null) {
            if (json.currentToken() == JsonToken.START_ARRAY) {
              visitAll(json, text, visitor);
            } else {
              visit(json, text, visitor);
            }
          }
        });
  }

  private <E extends Exception> void visitAll(JsonParser json, RowGuard text, Visitor<E> visitor)
      throws IOException, E {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      visit(json, text, visitor);
    }
  }

  private <E extends Exception> void visit(JsonParser json, RowGuard text, Visitor<E> visitor)
      throws IOException, E {
    long line = json.currentTokenLocation().getLineNr();
    text.startRow(line);
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw notes.mistake(
          "line "
              + line
              + " has something other than an object. Each row must be one, as in {\"id\": 1,"
              + " \"body\": \"Hello\"}.");
    }
    visitor.visit(new Row(line, rows.read(json)));
  }

  private interface Parsing<E extends Exception> {
    void on(JsonParser json, RowGuard text) throws IOException, E;
  }

  private <E extends Exception> void parse(Parsing<E> parsing) throws IOException, E {
    try (RowGuard text = new RowGuard(new StrayMarks(file.open()), PLACE, notes);
        JsonParser json = JSON.createParser(text)) {
      parsing.on(json, text);
    } catch (JsonProcessingException e) {
      throw notes.mistake(
          "%s is not valid JSON: %s."
              .formatted(
                  e.getLocation() == null ? "this" : "line " + e.getLocation().getLineNr(),
                  e.getOriginalMessage()
                      .replaceFirst(
                          "(?s)( \\((start marker|for \\w+ starting)|: was expecting \\(JSON).*",
                          "")));
    }
  }
}
