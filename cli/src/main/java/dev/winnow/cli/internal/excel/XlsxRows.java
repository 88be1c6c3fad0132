package dev.winnow.cli.internal.excel;

import dev.winnow.cli.internal.excel.Book.Remark;
import dev.winnow.cli.internal.table.Limits;
import dev.winnow.cli.internal.table.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, one at a time. All that is wrong with the file is an IOException. */
final class XlsxRows implements Closeable {
  private final Xml xml;
  private final SharedTexts texts;
  private final List<NumberStyle> styles;
  private final boolean countsFrom1904;
  private final Book.Listener listener;
  private long number;

  XlsxRows(
      PackagePart sheet,
      SharedTexts texts,
      List<NumberStyle> styles,
      boolean countsFrom1904,
      Book.Listener listener)
      throws IOException {
    try {
      xml = new Xml(sheet);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    this.texts = texts;
    this.styles = styles;
    this.countsFrom1904 = countsFrom1904;
    this.listener = listener;
  }

  /** The next that is not empty; null at the end. */
  @Nullable Row next() throws IOException {
    try {
      for (String next = xml.nextWithin(""); !next.isEmpty(); next = xml.nextWithin("")) {
        Row row = next.equals("row") ? row() : null;
        if (row != null && row.reach() > 0) {
          return row;
        }
        if (next.equals("mergeCell")) {
          CellRangeAddress range = CellRangeAddress.valueOf(xml.attribute("ref"));
          if (range.getLastRow() > range.getFirstRow()) {
            listener.hear(Remark.MERGED_CELLS, range.getLastRow() + 1L);
          }
        }
      }
      return null;
    } catch (XMLStreamException | RuntimeException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }

  private Row row() throws IOException, XMLStreamException {
    number = xml.attribute("r").isEmpty() ? number + 1 : Long.parseLong(xml.attribute("r"));
    if (xml.isSet("hidden")) {
      listener.hear(Remark.HIDDEN_ROWS, number);
    }
    List<@Nullable Object> cells = new ArrayList<>();
    for (int column = 0; xml.find("c", "row"); column++) {
      column = Objects.checkIndex(columnOf(xml.attribute("r"), column), Limits.MOST_COLUMNS);
      Object cell = cell();
      if (cell != null && !cell.equals("")) {
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), null));
        cells.set(column, cell);
      }
    }
    return new Row(number, cells);
  }

  private static int columnOf(String reference, int otherwise) {
    int letters = 0;
    while (letters < reference.length() && Character.isLetter(reference.charAt(letters))) {
      letters++;
    }
    return letters == 0
        ? otherwise
        : CellReference.convertColStringToIndex(reference.substring(0, letters));
  }

  private @Nullable Object cell() throws IOException, XMLStreamException {
    String type = xml.attribute("t");
    int style = Integer.parseInt("0" + xml.attribute("s"));
    boolean isFormula = false;
    String written = "";
    for (String next = xml.nextWithin("c"); !next.isEmpty(); next = xml.nextWithin("c")) {
      isFormula |= next.equals("f");
      written = next.equals("v") ? xml.text() : next.equals("is") ? xml.richText() : written;
    }
    if (written.isEmpty() || type.equals("e")) {
      if (type.equals("e") || (isFormula && !type.equals("str"))) {
        listener.hear(type.equals("e") ? Remark.ERRORS : Remark.UNCOMPUTED, number);
      }
      return null;
    }
    return switch (type) {
      case "s" -> texts.get(Integer.parseInt(written.strip()));
      case "str", "inlineStr", "d" -> written; // the last is a date in ISO's form
      case "b" -> written.equals("1") || written.equals("true");
      default -> number(written, style < styles.size() ? styles.get(style) : NumberStyle.GENERAL);
    };
  }

  /** Other programs write ids with more digits than a double holds. */
  private Object number(String written, NumberStyle style) {
    return written.length() > 15 && written.matches("-?\\d{16,18}")
        ? Long.valueOf(written)
        : style.value(Double.parseDouble(written), countsFrom1904);
  }
}
