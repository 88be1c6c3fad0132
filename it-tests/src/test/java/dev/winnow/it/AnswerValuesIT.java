package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a function answers arrives as that value, or as a clear error. */
class AnswerValuesIT {
  private static final List<String> TEXTS =
      List.of(
          "it's",
          "''",
          "\"quoted\"",
          "back\\slash\\",
          "\\'; DROP TABLE t; --",
          "? and ??",
          "$1 $$ $x$",
          "{fn now()} {}",
          "/* open",
          "%s %_",
          ",1:x,",
          "\\u0041",
          "😀 東京 Zoë",
          "two\nlines\r\n\ttab",
          "\u001a\u007f\u2028",
          " padded ",
          "",
          "null",
          "[1]",
          "007");

  @ParameterizedTest
  @EnumSource(Engine.class)
  void anyTextArrivesAsItIs(Engine engine) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(300);
        CountedFunction unused = answering(ReturnType.TEXT, TEXTS)) {
      assertArrive(database, TEXTS, 300);
      assertArrive(database, TEXTS, TEXTS.size());
      Queries.execute(
          database.connection(),
          "CREATE TABLE kept AS SELECT id, g(id) AS v FROM t WHERE id <= " + TEXTS.size());
      assertThat(database.rows("SELECT v FROM kept ORDER BY id")).isEqualTo(TEXTS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "POSTGRESQL | SET standard_conforming_strings = off",
        "MARIADB | SET sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI'",
        "MARIADB | SET sql_mode = 'EMPTY_STRING_IS_NULL'"
      })
  void settingsOfTheSessionDoNotChangeAText(Engine engine, String setting) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(300).with(setting);
        CountedFunction unused = answering(ReturnType.TEXT, TEXTS)) {
      assertArrive(database, TEXTS, 300);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void nulArrivesWhereTheDatabaseCanHoldIt(Engine engine) throws Exception {
    List<String> texts = List.of("a\0b", "\0");
    try (TestDatabase database = new TestDatabase(engine).withNumbers(300);
        CountedFunction unused = answering(ReturnType.TEXT, texts)) {
      if (engine == Engine.POSTGRESQL) {
        assertThat(Queries.failure(database.connection(), "SELECT g(id) FROM t").getMessage())
            .contains("NUL", "cannot hold");
      } else {
        assertArrive(database, texts, 2);
        assertArrive(database, texts, 300);
      }
    }
  }

  @Test
  void halfACharacterIsAnError() throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.SQLITE).withNumbers(1);
        CountedFunction unused = answering(ReturnType.TEXT, List.of("cut \ud83d"))) {
      assertThat(Queries.failure(database.connection(), "SELECT g(id) FROM t").getMessage())
          .contains("no valid Unicode");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void numbersKeepEveryDigit(Engine engine) throws Exception {
    List<Long> wholes = List.of(Long.MIN_VALUE, Long.MAX_VALUE, 0L, -1L, (1L << 53) + 1);
    List<Double> doubles = List.of(0.1, 1 / 3.0, -1e300, 2.5e-300, 123456789.12345679, 0.0);
    try (TestDatabase database = new TestDatabase(engine).withNumbers(6)) {
      try (CountedFunction unused = answering(ReturnType.INTEGER, wholes)) {
        assertThat(database.rows("SELECT g(id) FROM t WHERE id <= 5 ORDER BY id"))
            .map(Long::valueOf)
            .isEqualTo(wholes);
      }
      try (CountedFunction unused = answering(ReturnType.DOUBLE, doubles);
          Statement statement = database.connection().createStatement();
          ResultSet rows = statement.executeQuery("SELECT g(id) FROM t ORDER BY id")) {
        List<Double> read = new ArrayList<>();
        while (rows.next()) {
          read.add(rows.getDouble(1));
        }
        assertThat(read).isEqualTo(doubles);
      }
    }
  }

  /** In a plain statement, and in a prepared one, where a driver looks for question marks. */
  private static void assertArrive(TestDatabase database, List<String> texts, int rows)
      throws SQLException {
    List<String> expected =
        IntStream.range(0, rows).mapToObj(i -> texts.get(i % texts.size())).toList();
    assertThat(database.rows("SELECT g(id) FROM t WHERE id <= " + rows + " ORDER BY id"))
        .isEqualTo(expected);
    assertThat(database.rows("SELECT g(id) FROM t WHERE id <= ? ORDER BY id", rows))
        .isEqualTo(expected);
  }

  private static CountedFunction answering(ReturnType type, List<?> answers) {
    return new CountedFunction(
        "g",
        FunctionOptions.defaults().withReturns(type),
        arguments -> answers.get((((Number) arguments.get(0)).intValue() - 1) % answers.size()));
  }
}
