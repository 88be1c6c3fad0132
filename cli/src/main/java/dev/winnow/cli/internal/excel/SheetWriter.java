package dev.winnow.cli.internal.excel;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.rows.Formulas;
import dev.winnow.cli.internal.rows.ResultColumn;
import dev.winnow.cli.internal.rows.RowWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.xssf.streaming.SXSSFRow;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * Writes a workbook of one sheet. A text is never a formula, and what Excel would round stays text.
 */
public final class SheetWriter implements RowWriter {
  private static final SpreadsheetVersion LIMITS = SpreadsheetVersion.EXCEL2007;
  private static final int DIGITS = 15;
  private static final int WIDEST = 60;
  private static final int UNITS_PER_CHARACTER = 256;

  /** Excel's calendar is a day off before this one. */
  private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

  private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);

  /** What XML cannot hold, and what would be taken for the escape of it. */
  private static final Pattern TO_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");

  private final Path path;
  private final List<String> headings;
  private final SXSSFWorkbook workbook = new PlainWorkbook();
  private final SXSSFSheet sheet = workbook.createSheet("Result");
  private final CellStyle guarded = style("@");
  private final CellStyle day = style("yyyy-mm-dd");
  private final CellStyle moment = style("yyyy-mm-dd hh:mm:ss");
  private final CellStyle time = style("hh:mm:ss");
  private final CellStyle whole = style("0");
  private final int[] widths;
  private int rows;

  public SheetWriter(Path path, List<String> headings) {
    this.path = path;
    this.headings = headings;
    widths = new int[headings.size()];
    guarded.setQuotePrefixed(true);
    CellStyle bold = style("@");
    Font font = workbook.createFont();
    font.setBold(true);
    bold.setFont(font);
    write(new ArrayList<@Nullable Object>(headings));
    sheet.getRow(0).forEach(cell -> cell.setCellStyle(bold));
    sheet.createFreezePane(0, 1);
  }

  @Override
  public boolean takesMoments() {
    return true;
  }

  @Override
  public void write(List<@Nullable Object> cells) {
    if (rows == LIMITS.getMaxRows()) {
      throw tooLarge("A sheet holds " + Figures.count(rows) + " rows, and the result has more.");
    }
    SXSSFRow row = sheet.createRow(rows++);
    for (int column = 0; column < cells.size(); column++) {
      Object value = cells.get(column);
      if (value != null) {
        String text = ResultColumn.textOf(value);
        set(row.createCell(column), value, text);
        widths[column] =
            Math.max(
                widths[column], text.length() + (value instanceof Temporal ? ":00".length() : 0));
      }
    }
  }

  @Override
  public void finish() throws IOException {
    for (int column = 0; column < widths.length; column++) {
      sheet.setColumnWidth(column, Math.min(WIDEST, widths[column] + 2) * UNITS_PER_CHARACTER);
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
      workbook.write(out);
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  private void set(Cell cell, Object value, String text) {
    if (value instanceof Boolean truth) {
      cell.setCellValue(truth);
    } else if (value instanceof Number number && holds(number)) {
      cell.setCellValue(Double.parseDouble(text));
      if (value instanceof Long) {
        cell.setCellStyle(whole);
      }
    } else if (value instanceof LocalDate date && holds(date)) {
      cell.setCellValue(date);
      cell.setCellStyle(day);
    } else if (value instanceof LocalDateTime dateTime && holds(dateTime.toLocalDate())) {
      cell.setCellValue(dateTime);
      cell.setCellStyle(moment);
    } else if (value instanceof LocalTime clock) {
      cell.setCellValue((double) clock.toNanoOfDay() / Duration.ofDays(1).toNanos());
      cell.setCellStyle(time);
    } else {
      setText(
          cell,
          value instanceof OffsetDateTime zoned
              ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(zoned)
              : text);
    }
  }

  private void setText(Cell cell, String text) {
    String escaped =
        TO_ESCAPE
            .matcher(text)
            .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
    if (escaped.length() > LIMITS.getMaxTextLength()) {
      throw tooLarge(
          "A cell holds %s characters, and the column %s has more in row %s."
              .formatted(
                  Figures.count(LIMITS.getMaxTextLength()),
                  headings.get(cell.getColumnIndex()),
                  Figures.count(rows)));
    }
    cell.setCellValue(escaped);
    if (Formulas.looksLikeOne(text)) { // else it would turn into one when it is edited
      cell.setCellStyle(guarded);
    }
  }

  private static boolean holds(Number number) {
    if (number instanceof Double || number instanceof Float) {
      return Double.isFinite(number.doubleValue());
    }
    BigDecimal exact = new BigDecimal(number.toString());
    return exact.precision() - exact.scale() <= DIGITS;
  }

  private static boolean holds(LocalDate date) {
    return !date.isBefore(FIRST_DAY) && !date.isAfter(LAST_DAY);
  }

  private CellStyle style(String format) {
    CellStyle style = workbook.createCellStyle();
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    return style;
  }

  private static Mistake tooLarge(String limit) {
    return new Mistake(
        limit
            + " Nothing was written. Choose .csv, .jsonl or .parquet; stored answers are not paid"
            + " for again.");
  }
}
