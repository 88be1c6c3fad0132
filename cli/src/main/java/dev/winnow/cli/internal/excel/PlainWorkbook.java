package dev.winnow.cli.internal.excel;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.util.TempFile;
import org.apache.poi.util.TempFileCreationStrategy;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.streaming.SheetDataWriter;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.xmlbeans.XmlCursor;
import org.jspecify.annotations.Nullable;

/** POI's streamed workbook, adjusted so that other programs read it as they do one of Excel's. */
final class PlainWorkbook extends SXSSFWorkbook {
  static {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("org.apache.poi.ss.ignoreMissingFontSystem", "true");
    TempFile.setTempFileCreationStrategy(new PrivateFiles());
  }

  PlainWorkbook() {
    setZip64Mode(Zip64Mode.AsNeeded); // older spreadsheets cannot open the larger format
    addNormalStyle();
  }

  /** pandas warns of a workbook that lacks it, and POI has no method for it. */
  private void addNormalStyle() {
    try (XmlCursor styles = getXSSFWorkbook().getStylesSource().getCTStylesheet().newCursor()) {
      styles.toEndToken();
      styles.beginElement("cellStyles", XSSFRelation.NS_SPREADSHEETML);
      styles.beginElement("cellStyle", XSSFRelation.NS_SPREADSHEETML);
      styles.insertAttributeWithValue("name", "Normal");
      styles.insertAttributeWithValue("xfId", "0");
      styles.insertAttributeWithValue("builtinId", "0");
    }
  }

  /** POI would write 7 as 7.0, which Python then takes for a float. */
  @Override
  protected SheetDataWriter createSheetDataWriter() throws IOException {
    return new SheetDataWriter() {
      @Override
      public void writeCell(int column, @Nullable Cell cell) throws IOException {
        double number =
            cell != null && cell.getCellType() == CellType.NUMERIC
                ? cell.getNumericCellValue()
                : Double.NaN;
        if (cell != null && number == (double) (long) number) {
          _out.write(
              "<c r=\""
                  + cell.getAddress()
                  + "\" s=\""
                  + cell.getCellStyle().getIndex()
                  + "\"><v>"
                  + (long) number
                  + "</v></c>");
        } else {
          super.writeCell(column, cell);
        }
      }
    };
  }

  /** POI's own files would share a folder with other users', and outlive Ctrl-C. */
  private static final class PrivateFiles implements TempFileCreationStrategy {
    @Override
    public File createTempFile(String prefix, String suffix) throws IOException {
      File file = Files.createTempFile("winnow", suffix).toFile();
      file.deleteOnExit();
      return file;
    }

    @Override
    public File createTempDirectory(String prefix) throws IOException {
      return Files.createTempDirectory("winnow").toFile();
    }
  }
}
