package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelInputTest extends OnFiles {
  private static Cell cell(Sheet sheet, int row, int column) {
    return CellUtil.getCell(CellUtil.getRow(row, sheet), column);
  }

  private static void texts(Sheet sheet, int row, int first, String... texts) {
    IntStream.range(0, texts.length)
        .forEach(i -> cell(sheet, row, first + i).setCellValue(texts[i]));
  }

  private static void number(Cell cell, double value, String format) {
    Workbook book = cell.getSheet().getWorkbook();
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    cell.setCellValue(value);
    cell.setCellStyle(style);
  }

  private Path saved(Workbook book) throws IOException {
    try (book;
        OutputStream out = Files.newOutputStream(folder.resolve("book"))) {
      book.write(out);
    }
    return folder.resolve("book");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tableUnderATitleKeepsItsTypes(boolean isModern) throws IOException {
    Workbook book = isModern ? new XSSFWorkbook() : new HSSFWorkbook();
    Sheet sheet = book.createSheet();
    texts(sheet, 0, 1, "Orders of January");
    texts(sheet, 2, 1, "Due", "Seen", "Clock", "Zip", "Share", "Sum", "Paid", "Typed Date");
    number(cell(sheet, 3, 1), 46024, "d-mmm-yy");
    number(cell(sheet, 3, 2), 46024.5, "m/d/yy h:mm");
    number(cell(sheet, 3, 3), 0.25, "h:mm AM/PM");
    number(cell(sheet, 3, 4), 123, "00000");
    number(cell(sheet, 3, 5), 0.125, "0.0%");
    number(cell(sheet, 3, 6), 0.1 + 0.2, "#,##0.00 \"days\"");
    cell(sheet, 3, 7).setCellValue(true);
    texts(sheet, 3, 8, "31-Jul-18");

    CommandResult result = load(saved(book));

    assertThat(result.out().replace('"', '\''))
        .as(result.err())
        .isEqualTo(
            "{'due':'2026-01-02','seen':'2026-01-02"
                + " 12:00:00','clock':'06:00:00','zip':'00123','share':0.125,'sum':0.3,'paid':true,'typed_date':'2018-07-31'}\n");
    assertThat(result.err()).contains("the header is on row 3");
  }

  @Test
  void datesOfAMacWorkbookCountFrom1904() throws IOException {
    XSSFWorkbook book = new XSSFWorkbook();
    book.getCTWorkbook().getWorkbookPr().setDate1904(true);
    texts(book.createSheet(), 0, 0, "due");
    number(cell(book.getSheetAt(0), 1, 0), 46024 - 1462, "yyyy-mm-dd");

    assertThat(load(saved(book)).out()).contains("2026-01-02");
  }

  @Test
  void sheetIsChosenByNameOrElseIsTheFirstWithATable() throws IOException {
    Workbook book = new XSSFWorkbook();
    texts(book.createSheet("Read me"), 0, 0, "Exported today");
    for (String name : List.of("Orders", "Returns")) {
      texts(book.createSheet(name), 0, 0, "a", "b");
      texts(book.getSheet(name), 1, 0, "of " + name, "x");
    }
    Path file = saved(book);

    assertThat(load(file))
        .satisfies(result -> assertThat(result.err()).contains("\"Returns\"", "--sheet"))
        .extracting(CommandResult::out)
        .asString()
        .contains("of Orders");
    assertThat(load(file, "--sheet", "returns").out()).contains("of Returns");
    assertThat(query(file, "SELECT * FROM returns", "-i", "returns=" + file).out())
        .contains("of Returns");
    assertThat(load(file, "--sheet", "Refunds").err())
        .contains("no sheet \"Refunds\"", "\"Orders\"");
  }

  @Test
  void whatASheetHidesOrLacksIsPointedOut() throws IOException {
    Workbook book = new XSSFWorkbook();
    Sheet sheet = book.createSheet();
    texts(sheet, 0, 0, "a", "b");
    texts(sheet, 1, 0, "x");
    cell(sheet, 1, 1).setCellErrorValue(FormulaError.NA.getCode());
    cell(sheet, 2, 1).setCellFormula("1+1");
    texts(sheet, 2, 2, "beside the table");
    sheet.getRow(2).setZeroHeight(true);
    sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0));

    assertThat(load(saved(book)).err())
        .contains(
            "an error", "no saved result", "hidden rows", "merged cell", "2 rows", "column3 text");
  }

  @Test
  void textsBeyondThoseKeptInMemoryAreFound() throws IOException {
    Workbook book = new SXSSFWorkbook(null, 100, false, true);
    Sheet sheet = book.createSheet();
    texts(sheet, 0, 0, "body");
    String filler =
        new Random(1)
            .ints(20_000, 'a', 'z')
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    IntStream.rangeClosed(1, 300).forEach(row -> texts(sheet, row, 0, "é" + row + " " + filler));

    assertThat(
            query(
                    saved(book),
                    "SELECT COUNT(*) AS n FROM t WHERE body = 'é' || _ROWID_ || ' " + filler + "'")
                .out())
        .isEqualTo("{\"n\":300}\n");
  }

  @Test
  void damagedWorkbookIsRefusedWhereverItIsCutOrChanged() throws IOException {
    Workbook book = new XSSFWorkbook();
    texts(book.createSheet(), 0, 0, "a");
    texts(book.getSheetAt(0), 1, 0, "x");
    byte[] whole = Files.readAllBytes(saved(book));

    for (int place = 10; place < whole.length; place += 97) {
      byte[] changed = whole.clone();
      changed[place] ^= 0x55;
      for (byte[] bytes : List.of(Arrays.copyOf(whole, place), changed)) {
        CommandResult result = load(Files.write(folder.resolve("book"), bytes));
        assertThat(result.code() == 0 ? result.out() : result.err())
            .as("at " + place)
            .containsAnyOf("{\"a\":\"x\"}\n", "winnow: ")
            .doesNotContain("\tat ");
      }
    }
  }
}
