package dev.winnow.cli.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.winnow.cli.internal.encoding.RowGuard;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An object that is the whole file and holds the rows under a key, as APIs send them. */
final class Wrapper {
  private final JsonParser json;
  private final RowGuard text;
  private final List<List<String>> lists = new ArrayList<>();
  private boolean hasPlainValues;
  private boolean hasListOfLists;

  private Wrapper(JsonParser json, RowGuard text) {
    this.json = json;
    this.text = text;
  }

  /** The keys that lead to the rows; empty if the file is no such object. */
  static List<String> listIn(JsonParser json, RowGuard text, FileOptions options, FileNotes notes)
      throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      return List.of();
    }
    Wrapper wrapper = new Wrapper(json, text);
    wrapper.search(List.of());
    return json.nextToken() == null ? wrapper.choose(options, notes) : List.of();
  }

  /** Leaves the parser at the start of the list. */
  static void enter(JsonParser json, RowGuard text, List<String> keys) throws IOException {
    Wrapper wrapper = new Wrapper(json, text);
    json.nextToken();
    for (String key : keys) {
      while (!key.equals(json.nextFieldName())) {
        json.nextToken();
        wrapper.skip();
      }
      json.nextToken();
    }
  }

  private List<String> choose(FileOptions options, FileNotes notes) {
    List<String> names = lists.stream().map(keys -> String.join(".", keys)).toList();
    String wanted = options.sheet();
    if (wanted != null && names.contains(wanted)) {
      return lists.get(names.indexOf(wanted));
    }
    if (lists.size() > 1) {
      throw notes.mistake(
          "it holds several lists: %s. Say which with --sheet, as in --sheet %s."
              .formatted(String.join(", ", names), names.get(0)));
    }
    if (lists.isEmpty() && (!hasPlainValues || hasListOfLists)) {
      throw notes.mistake(
          "it holds no list of objects, one for each row. From pandas, write it with"
              + " orient=\"records\".");
    }
    names.forEach(name -> notes.note("the rows are those under the key " + name + "."));
    return lists.isEmpty() ? List.of() : lists.get(0);
  }

  private void search(List<String> path) throws IOException {
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      List<String> keys = Stream.concat(path.stream(), Stream.of(key)).toList();
      text.startRow(json.currentTokenLocation().getLineNr());
      JsonToken value = json.nextToken();
      if (value == JsonToken.START_OBJECT) {
        search(keys);
      } else if (value == JsonToken.START_ARRAY) {
        JsonToken first = json.nextToken();
        hasListOfLists |= first == JsonToken.START_ARRAY;
        if (first == JsonToken.START_OBJECT) {
          lists.add(keys);
        }
        for (JsonToken item = first; item != JsonToken.END_ARRAY; item = json.nextToken()) {
          skip();
        }
      } else {
        hasPlainValues |= path.isEmpty();
      }
    }
  }

  /** What is skipped is not held in memory, so it may be of any length. */
  private void skip() throws IOException {
    for (int depth = json.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      text.startRow(json.currentTokenLocation().getLineNr());
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
    text.startRow(json.currentTokenLocation().getLineNr());
  }
}
