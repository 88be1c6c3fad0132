package dev.winnow.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a picture as SVG, with all its text escaped. It needs no fonts on the machine. */
final class Svg {
  /** Okabe and Ito's colours, which most colour-blind readers can tell apart. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#555555", "#d55e00", "#56b4e9");

  /** Puts shapes on a white page. */
  @FunctionalInterface
  interface Drawing {
    void drawOn(Svg svg) throws XMLStreamException;
  }

  private final XMLStreamWriter xml;

  private Svg(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static void write(Path file, int width, int height, Drawing drawing) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      Svg svg = new Svg(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out));
      svg.open(
          "svg", "width", width, "height", height, "font-family", "sans-serif", "font-size", 13);
      svg.xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
      svg.shape("rect", "width", width, "height", height, "fill", "white");
      drawing.drawOn(svg);
      svg.xml.writeEndDocument();
      svg.xml.close();
    } catch (XMLStreamException e) {
      throw new IOException("Could not write " + file + ": " + e.getMessage(), e);
    }
  }

  /** A round distance that parts a range into about five. */
  static double step(double range) {
    double power = Math.pow(10, Math.floor(Math.log10(range / 6)));
    return power
        * DoubleStream.of(1, 2, 5, 10)
            .filter(factor -> range / (factor * power) <= 6.001)
            .findFirst()
            .orElse(10);
  }

  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most)) + "...";
  }

  void heading(String text, int x, int y) throws XMLStreamException {
    text(shortened(text, 80), "x", x, "y", y, "font-size", 15, "font-weight", "bold");
  }

  /** The attributes are names and values in turn. */
  void text(String text, Object... attributes) throws XMLStreamException {
    open("text", attributes);
    xml.writeCharacters(
        Terminal.printable(text.replaceAll("\\s+", " "), false)
            .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?"));
    xml.writeEndElement();
  }

  void line(long fromX, long fromY, long toX, long toY, String colour) throws XMLStreamException {
    shape("line", "x1", fromX, "y1", fromY, "x2", toX, "y2", toY, "stroke", colour);
  }

  void box(long x, long y, long width, long height, String colour) throws XMLStreamException {
    shape("rect", "x", x, "y", y, "width", width, "height", height, "fill", colour);
  }

  void shape(String name, Object... attributes) throws XMLStreamException {
    open(name, attributes);
    xml.writeEndElement();
    xml.writeCharacters("\n");
  }

  private void open(String name, Object... attributes) throws XMLStreamException {
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
    }
  }
}
