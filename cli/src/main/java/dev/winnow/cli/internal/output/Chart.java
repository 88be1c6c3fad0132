package dev.winnow.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Lines over a numeric axis, or bars over categories, as SVG. It needs no fonts on the machine. */
public final class Chart {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 420;
  private static final int LEFT = 80;
  private static final int RIGHT = WIDTH - 170;
  private static final int TOP = 50;
  private static final int BOTTOM = HEIGHT - 55;
  private static final int LONGEST_TITLE = 80;

  /** Okabe and Ito's colours, which most colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#555555", "#d55e00", "#56b4e9");

  private final String title;
  private final String across;
  private final String upward;
  private final Map<String, TreeMap<Double, Double>> series = new LinkedHashMap<>();
  private final List<String> categories = new ArrayList<>();

  public Chart(String title, String across, String upward) {
    this.title = title;
    this.across = across;
    this.upward = upward;
  }

  public Chart add(String line, double x, double y) {
    series.computeIfAbsent(line, unused -> new TreeMap<>()).put(x, y);
    return this;
  }

  public Chart addBar(String name, String category, double y) {
    if (!categories.contains(category)) {
      categories.add(category);
    }
    return add(name, categories.indexOf(category), y);
  }

  public void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new Drawing(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out)).draw();
    } catch (XMLStreamException e) {
      throw new IOException("Could not write " + file + ": " + e.getMessage(), e);
    }
  }

  /** A round distance that parts a range into about five. */
  private static double step(double range) {
    double power = Math.pow(10, Math.floor(Math.log10(range / 6)));
    return power
        * DoubleStream.of(1, 2, 5, 10)
            .filter(factor -> range / (factor * power) <= 6.001)
            .findFirst()
            .orElse(10);
  }

  private static String figure(double value) {
    return new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(value);
  }

  private final class Drawing {
    private final XMLStreamWriter svg;
    private final double lowest;
    private final double highest;
    private final double ceiling;

    Drawing(XMLStreamWriter svg) {
      this.svg = svg;
      DoubleSummaryStatistics xs =
          series.values().stream()
              .flatMap(line -> line.keySet().stream())
              .mapToDouble(x -> x)
              .summaryStatistics();
      double rim = categories.isEmpty() && xs.getMax() > xs.getMin() ? 0 : 0.5;
      lowest = xs.getMin() - rim;
      highest = xs.getMax() + rim;
      double tallest =
          Math.max(
              1,
              series.values().stream()
                  .flatMap(line -> line.values().stream())
                  .mapToDouble(y -> y)
                  .max()
                  .orElse(1));
      ceiling = Math.ceil(tallest / step(tallest) - 1e-9) * step(tallest);
    }

    void draw() throws XMLStreamException {
      open("svg", "width", WIDTH, "height", HEIGHT, "font-family", "sans-serif", "font-size", 13);
      svg.writeDefaultNamespace("http://www.w3.org/2000/svg");
      shape("rect", "width", WIDTH, "height", HEIGHT, "fill", "white");
      String shortened =
          title
              .codePoints()
              .limit(LONGEST_TITLE)
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      text(
          shortened + (shortened.equals(title) ? "" : "..."),
          "x",
          LEFT,
          "y",
          28,
          "font-size",
          15,
          "font-weight",
          "bold");
      drawAxes();
      int number = 0;
      for (Map.Entry<String, TreeMap<Double, Double>> line : series.entrySet()) {
        drawSeries(line.getKey(), line.getValue(), number++);
      }
      svg.writeEndDocument();
      svg.close();
    }

    private void drawAxes() throws XMLStreamException {
      for (int tick = 0; tick * step(ceiling) <= ceiling * 1.001; tick++) {
        double value = tick * step(ceiling);
        shape(
            "line",
            "x1",
            LEFT,
            "x2",
            RIGHT,
            "y1",
            y(value),
            "y2",
            y(value),
            "stroke",
            tick == 0 ? "black" : "#dddddd");
        text(figure(value), "x", LEFT - 8, "y", y(value) + 4, "text-anchor", "end");
      }
      double step = categories.isEmpty() ? step(highest - lowest) : 1;
      for (int tick = (int) Math.ceil(lowest / step - 1e-6);
          tick * step <= highest + 1e-9;
          tick++) {
        text(
            categories.isEmpty() ? figure(tick * step) : categories.get(tick),
            "x",
            x(tick * step),
            "y",
            BOTTOM + 20,
            "text-anchor",
            "middle");
      }
      text(across, "x", (LEFT + RIGHT) / 2, "y", HEIGHT - 12, "text-anchor", "middle");
      text(
          upward,
          "transform",
          "translate(18 " + (TOP + BOTTOM) / 2 + ") rotate(-90)",
          "text-anchor",
          "middle");
    }

    private void drawSeries(String name, Map<Double, Double> points, int number)
        throws XMLStreamException {
      String colour = COLOURS.get(number % COLOURS.size());
      double bar = 0.8 / series.size();
      StringJoiner path = new StringJoiner(" ");
      for (Map.Entry<Double, Double> point : points.entrySet()) {
        long top = y(point.getValue());
        if (categories.isEmpty()) {
          path.add(x(point.getKey()) + "," + top);
          shape("circle", "cx", x(point.getKey()), "cy", top, "r", 3, "fill", colour);
        } else {
          shape(
              "rect",
              "x",
              x(point.getKey() - 0.4 + number * bar),
              "y",
              top,
              "width",
              x(bar) - x(0) - 1,
              "height",
              BOTTOM - top,
              "fill",
              colour);
        }
      }
      shape("polyline", "points", path, "fill", "none", "stroke", colour, "stroke-width", 2);
      shape(
          "rect",
          "x",
          RIGHT + 20,
          "y",
          TOP + 22 * number,
          "width",
          12,
          "height",
          12,
          "fill",
          colour);
      text(name, "x", RIGHT + 38, "y", TOP + 11 + 22 * number);
    }

    private long x(double value) {
      return Math.round(LEFT + (value - lowest) / (highest - lowest) * (RIGHT - LEFT));
    }

    private long y(double value) {
      return Math.round(BOTTOM - value / ceiling * (BOTTOM - TOP));
    }

    private void text(String text, Object... attributes) throws XMLStreamException {
      open("text", attributes);
      svg.writeCharacters(Terminal.printable(text.replaceAll("\\s+", " "), false));
      svg.writeEndElement();
    }

    private void shape(String name, Object... attributes) throws XMLStreamException {
      open(name, attributes);
      svg.writeEndElement();
      svg.writeCharacters("\n");
    }

    private void open(String name, Object... attributes) throws XMLStreamException {
      svg.writeStartElement(name);
      for (int i = 0; i < attributes.length; i += 2) {
        svg.writeAttribute(attributes[i].toString(), attributes[i + 1].toString());
      }
    }
  }
}
