package dev.winnow.cli.internal.excel;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.util.XMLHelper;

/** One part of a workbook, read as a stream of elements. */
final class Xml implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream bytes;
  private final XMLStreamReader reader;

  Xml(PackagePart part) throws IOException, XMLStreamException {
    bytes = part.getInputStream();
    reader = XMLHelper.newXMLInputFactory().createXMLStreamReader(bytes);
  }

  /**
   * The name of the next element, at any depth; empty at the end of the one named, or of the part.
   */
  String nextWithin(String outer) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return reader.getLocalName();
      }
      if (event == XMLStreamConstants.END_ELEMENT && reader.getLocalName().equals(outer)) {
        break;
      }
    }
    return "";
  }

  /** Moves to the next element of a name, and says whether there is one. */
  boolean find(String name, String outer) throws XMLStreamException {
    String next = nextWithin(outer);
    while (!next.isEmpty() && !next.equals(name)) {
      next = nextWithin(outer);
    }
    return !next.isEmpty();
  }

  /** Empty if it is missing. */
  String attribute(String name) {
    return requireNonNullElse(reader.getAttributeValue(null, name), "");
  }

  boolean isSet(String attribute) {
    String value = attribute(attribute);
    return value.equals("1") || value.equals("true");
  }

  /** What the present element holds, with Excel's escapes undone. */
  String text() throws XMLStreamException {
    String text = reader.getElementText();
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** The runs of a text in one, without the hints on how to pronounce Japanese. */
  String richText() throws XMLStreamException {
    String outer = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    for (String next = nextWithin(outer); !next.isEmpty(); next = nextWithin(outer)) {
      if (next.equals("t")) {
        text.append(text());
      } else if (next.equals("rPh")) {
        find("", "rPh");
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
