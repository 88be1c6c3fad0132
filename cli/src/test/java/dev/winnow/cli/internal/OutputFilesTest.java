package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest extends OnFiles {
  private static final String TYPED =
      "SELECT 7 AS n, -12.50 AS price, TRUE AS paid, DATE '2026-01-02' AS due, TIMESTAMP"
          + " '2026-01-02 03:04:05.5' AS seen, TIMESTAMP WITH TIME ZONE '2026-01-02 03:04:05Z' AS"
          + " zoned, TIME '03:04:05' AS clock, CAST(NULL AS VARCHAR) AS absent, ' é\"; _x0041_' ||"
          + " CHAR(1) || CHAR(13) || CHAR(10) || CHAR(9) || '😀 ' AS body";

  private CommandResult write(String name, String sql) {
    return CommandResult.of("query", "--output", folder.resolve(name).toString(), sql);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "json", "jsonl", "xlsx", "parquet"})
  void fileReadsBackAsItWasWritten(String ending) {
    CommandResult written = write("out." + ending, TYPED);

    assertThat(written.out()).isEmpty();
    assertThat(written.err()).contains("Wrote 1 row to");
    assertThat(query(folder.resolve("out." + ending), "SELECT * FROM t INTERSECT " + TYPED).out())
        .hasLineCount(1);
  }

  @Test
  void workbookKeepsTextAsTextAndTheHeadingsOfItsInput() throws IOException {
    Path input = file("in.csv", "Customer ID,Note~12345678901234567,=1+1~5,007");
    Path output = folder.resolve("out.xlsx");
    CommandResult.of(
        "query", "-i", "t=" + input, "-o", output.toString(), "SELECT *, 'x' AS topic FROM t");

    try (XSSFWorkbook book = new XSSFWorkbook(Files.newInputStream(output))) {
      Sheet sheet = book.getSheetAt(0);
      assertThat(sheet.getRow(0))
          .extracting(Cell::getStringCellValue)
          .containsExactly("Customer ID", "Note", "topic");
      assertThat(sheet.getRow(1))
          .extracting(Cell::getStringCellValue)
          .containsExactly("12345678901234567", "=1+1", "x");
      assertThat(sheet.getRow(1)).extracting(Cell::getCellType).containsOnly(CellType.STRING);
      assertThat(sheet.getRow(1).getCell(1).getCellStyle().getQuotePrefixed()).isTrue();
      assertThat(sheet.getRow(2).getCell(0).getNumericCellValue()).isEqualTo(5);
      assertThat(sheet.getRow(2).getCell(1).getStringCellValue()).isEqualTo("007");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          out.xlsx | SELECT REPEAT('a', x * 100) AS body FROM SYSTEM_RANGE(1, 400) r (x) | the column body has more in row 329
          out.parquet | SELECT CAST(x AS DECIMAL(60)) * CAST('1e38' AS DECIMAL(60)) AS big FROM SYSTEM_RANGE(0, 1) r (x) | The column big
          out.csv | SELECT 1 / 0 | Division by zero
          out.csv | CREATE TABLE a (b INT) | gave no rows
          """)
  void failureLeavesTheOldFileAndNoOther(String name, String sql, String cause) throws IOException {
    Path old = file(name, "old");

    assertThat(write(name, sql).err()).contains(cause);
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @ParameterizedTest
  @CsvSource({
    "out.xls, ends in .xlsx",
    "absent/out.csv, no folder",
    "in.csv, would replace the input"
  })
  void fileThatCannotBeWrittenIsNamedBeforeAnyWork(String name, String cause) throws IOException {
    CommandResult result =
        CommandResult.of(
            "query",
            "-i",
            file("in.csv", "a~1").toString(),
            "-o",
            folder.resolve(name).toString(),
            "SELECT 1");

    assertThat(result.err()).contains(cause).doesNotContain("Loaded");
  }

  @Test
  void damagedParquetIsRefused() throws IOException {
    write("out.parquet", "SELECT x FROM SYSTEM_RANGE(1, 1000) r (x)");
    byte[] whole = Files.readAllBytes(folder.resolve("out.parquet"));
    byte[] changed = whole.clone();
    changed[200] ^= 1;

    for (byte[] bytes : List.of(Arrays.copyOf(whole, whole.length - 1), changed)) {
      assertThat(load(Files.write(folder.resolve("out.parquet"), bytes)).err())
          .contains("Parquet file is damaged");
    }
  }
}
