package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonInputTest extends OnFiles {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'a':1},~{'a':2}]",
        "{'a':1}~~{'a':2}~",
        "\uFEFF{'a':1}\r~\uFEFF{'a':2}",
        "{~  'a': 1~}~{~  'a': 2~}",
        "{'count':2,'tags':['x'],'result':{'items':[{'a':1},{'a':2}]},'next':null}"
      })
  void rowsAreFoundInEachShape(String json) throws IOException {
    CommandResult result = load(file("export", json.replace('\'', '"')));

    assertThat(result.out()).as(result.err()).isEqualTo("{\"a\":1}\n{\"a\":2}\n");
  }

  @Test
  void valuesKeepTheirTypesAndLaterKeysAreColumnsToo() throws IOException {
    String json =
        "{'id':12345678901234567890,'zip':'10115','at':'2026-01-02T03:04:05Z','user':{'name':''},'tags':['a',1.10],'x':NaN}~"
            + "{'id':2,'user':null,'x':0.30000000000000004,'new':true}";

    assertThat(load(file("a.jsonl", json.replace('\'', '"'))).out().replace('"', '\'').lines())
        .containsExactly(
            "{'id':12345678901234567890,'zip':'10115','at':'2026-01-02"
                + " 03:04:05+00','user_name':'','tags':'[\\'a\\',1.10]','x':null,'new':null}",
            "{'id':2,'zip':null,'at':null,'user_name':null,'tags':null,'x':0.30000000000000004,'new':true}");
  }

  @Test
  void severalListsAreAQuestion() throws IOException {
    Path file = file("a.json", "{\"users\":[{\"a\":1}],\"orders\":[{\"b\":2}]}");

    assertThat(load(file).err()).contains("users, orders", "--sheet");
    assertThat(load(file, "--sheet", "orders").out()).isEqualTo("{\"b\":2}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"a":1}~{"a":2~{"a":3} | line 3 is not valid JSON
          [{"a":1},~{"a":2} | line 2 is not valid JSON
          {"a":1,"a":2} | Duplicate field
          [1, 2] | other than an object
          {"a":{"0":1,"1":2},"b":{"0":3,"1":4}} | orient="records"
          {"name":"t","columns":["a"],"data":[[1],[2]]} | orient="records"
          [] | empty
          """)
  void brokenOrOtherJsonIsRefused(String json, String cause) throws IOException {
    CommandResult result = load(file("a.json", json));

    assertThat(result.err()).contains(cause);
    assertThat(result.code()).isEqualTo(1);
  }
}
