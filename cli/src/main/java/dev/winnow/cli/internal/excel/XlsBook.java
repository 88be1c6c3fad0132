package dev.winnow.cli.internal.excel;

import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A workbook in the format of Excel 97, whose sheets are small enough to be held in memory. */
final class XlsBook implements Book {
  private final HSSFWorkbook workbook;
  private final Map<Short, NumberStyle> styles = new HashMap<>();

  private XlsBook(HSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  static XlsBook open(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new XlsBook(new HSSFWorkbook(in, false));
    }
  }

  @Override
  public List<Sheet> sheets() {
    return IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(
            i ->
                new Sheet(
                    workbook.getSheetName(i),
                    workbook.getSheetVisibility(i) != SheetVisibility.VISIBLE))
        .toList();
  }

  @Override
  public <E extends Exception> void forEachRow(
      int sheet, long most, Source.Visitor<E> visitor, Listener listener) throws E {
    workbook.getSheetAt(sheet).getMergedRegions().stream()
        .filter(range -> range.getLastRow() > range.getFirstRow())
        .forEach(range -> listener.hear(Remark.MERGED_CELLS, range.getLastRow() + 1L));
    long count = 0;
    for (var stored : workbook.getSheetAt(sheet)) {
      List<@Nullable Object> cells =
          new ArrayList<>(Collections.nCopies(Math.max(0, stored.getLastCellNum()), null));
      stored.forEach(cell -> cells.set(cell.getColumnIndex(), value(cell, listener)));
      Row row = new Row(stored.getRowNum() + 1L, cells);
      if (stored.getZeroHeight()) {
        listener.hear(Remark.HIDDEN_ROWS, row.number());
      }
      if (row.reach() > 0 && count++ < most) {
        visitor.visit(row);
      }
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  private @Nullable Object value(Cell cell, Listener listener) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    if (type == CellType.ERROR) {
      listener.hear(Remark.ERRORS, cell.getRowIndex() + 1L);
    }
    return switch (type) {
      case STRING -> cell.getStringCellValue().isEmpty() ? null : cell.getStringCellValue();
      case BOOLEAN -> cell.getBooleanCellValue();
      case NUMERIC ->
          styleOf(cell.getCellStyle())
              .value(
                  cell.getNumericCellValue(),
                  workbook.getInternalWorkbook().isUsing1904DateWindowing());
      default -> null;
    };
  }

  private NumberStyle styleOf(CellStyle style) {
    return styles.computeIfAbsent(
        style.getDataFormat(), id -> NumberStyle.of(id, style.getDataFormatString()));
  }
}
