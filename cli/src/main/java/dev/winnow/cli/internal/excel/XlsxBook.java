package dev.winnow.cli.internal.excel;

import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.ss.usermodel.BuiltinFormats;

/** A workbook in today's format. POI's own model of one would hold all its texts in memory. */
final class XlsxBook implements Book {
  private final OPCPackage archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<PackagePart> sheetParts = new ArrayList<>();
  private final List<NumberStyle> styles = new ArrayList<>();
  private final SharedTexts texts = new SharedTexts();
  private boolean countsFrom1904;

  private XlsxBook(OPCPackage archive) {
    this.archive = archive;
  }

  static XlsxBook open(Path path) throws IOException {
    XlsxBook book = null;
    try {
      book = new XlsxBook(OPCPackage.open(path.toFile(), PackageAccess.READ));
      book.readParts();
      return book;
    } catch (InvalidFormatException | XMLStreamException | IOException | RuntimeException e) {
      if (book != null) {
        book.close();
      }
      throw new IOException(e);
    }
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  @Override
  public <E extends Exception> void forEachRow(
      int sheet, long most, Source.Visitor<E> visitor, Listener listener) throws IOException, E {
    try (XlsxRows rows =
        new XlsxRows(sheetParts.get(sheet), texts, styles, countsFrom1904, listener)) {
      Row row;
      for (long count = 0; count < most && (row = rows.next()) != null; count++) {
        visitor.visit(row);
      }
    }
  }

  @Override
  public void close() throws IOException {
    archive.revert();
    texts.close();
  }

  /** The kinds of parts go by their last word, which the strict form of the format shares. */
  private void readParts() throws IOException, InvalidFormatException, XMLStreamException {
    PackagePart workbook = null;
    for (PackageRelationship link : archive.getRelationships()) {
      workbook =
          link.getRelationshipType().endsWith("/officeDocument") ? archive.getPart(link) : workbook;
    }
    if (workbook == null) {
      throw new IOException("it has no workbook");
    }
    readSheets(workbook);
    for (PackageRelationship link : workbook.getRelationships()) {
      if (link.getRelationshipType().endsWith("/styles")) {
        readStyles(workbook.getRelatedPart(link));
      } else if (link.getRelationshipType().endsWith("/sharedStrings")) {
        readTexts(workbook.getRelatedPart(link));
      }
    }
  }

  private void readSheets(PackagePart workbook)
      throws IOException, InvalidFormatException, XMLStreamException {
    try (Xml xml = new Xml(workbook)) {
      for (String next = xml.nextWithin(""); !next.isEmpty(); next = xml.nextWithin("")) {
        countsFrom1904 |= next.equals("workbookPr") && xml.isSet("date1904");
        PackageRelationship link =
            next.equals("sheet") ? workbook.getRelationship(xml.attribute("id")) : null;
        if (link != null && link.getRelationshipType().endsWith("/worksheet")) {
          sheets.add(
              new Sheet(
                  xml.attribute("name"), xml.attribute("state").matches("hidden|veryHidden")));
          sheetParts.add(workbook.getRelatedPart(link));
        }
      }
    }
  }

  private void readStyles(PackagePart part) throws IOException, XMLStreamException {
    Map<Integer, String> formats = new HashMap<>();
    try (Xml xml = new Xml(part)) {
      for (String next = xml.nextWithin("");
          !next.isEmpty() && !next.equals("cellXfs");
          next = xml.nextWithin("")) {
        if (next.equals("numFmt")) {
          formats.put(Integer.valueOf(xml.attribute("numFmtId")), xml.attribute("formatCode"));
        }
      }
      while (xml.find("xf", "cellXfs")) {
        int id = Integer.parseInt("0" + xml.attribute("numFmtId"));
        styles.add(
            NumberStyle.of(
                id,
                formats.containsKey(id) ? formats.get(id) : BuiltinFormats.getBuiltinFormat(id)));
      }
    }
  }

  private void readTexts(PackagePart part) throws IOException, XMLStreamException {
    try (Xml xml = new Xml(part)) {
      while (xml.find("si", "")) {
        texts.add(xml.richText());
      }
    }
  }
}
