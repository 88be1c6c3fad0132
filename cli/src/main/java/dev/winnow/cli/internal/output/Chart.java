package dev.winnow.cli.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;

/** Lines over a numeric axis, or bars over categories, as SVG. */
public final class Chart {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 420;
  private static final int LEFT = 80;
  private static final int RIGHT = WIDTH - 170;
  private static final int TOP = 50;
  private static final int BOTTOM = HEIGHT - 55;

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
    Svg.write(file, WIDTH, HEIGHT, svg -> new Drawing(svg).draw());
  }

  private final class Drawing {
    private final Svg svg;
    private final double lowest;
    private final double highest;
    private final double ceiling;

    Drawing(Svg svg) {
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
      ceiling = Math.ceil(tallest / Svg.step(tallest) - 1e-9) * Svg.step(tallest);
    }

    void draw() throws XMLStreamException {
      svg.heading(title, LEFT, 28);
      drawAxes();
      int number = 0;
      for (Map.Entry<String, TreeMap<Double, Double>> line : series.entrySet()) {
        drawSeries(line.getKey(), line.getValue(), number++);
      }
    }

    private void drawAxes() throws XMLStreamException {
      for (int tick = 0; tick * Svg.step(ceiling) <= ceiling * 1.001; tick++) {
        double value = tick * Svg.step(ceiling);
        svg.line(LEFT, y(value), RIGHT, y(value), tick == 0 ? "black" : "#dddddd");
        svg.text(Figures.plain(value), "x", LEFT - 8, "y", y(value) + 4, "text-anchor", "end");
      }
      double step = categories.isEmpty() ? Svg.step(highest - lowest) : 1;
      for (int tick = (int) Math.ceil(lowest / step - 1e-6);
          tick * step <= highest + 1e-9;
          tick++) {
        svg.text(
            categories.isEmpty() ? Figures.plain(tick * step) : categories.get(tick),
            "x",
            x(tick * step),
            "y",
            BOTTOM + 20,
            "text-anchor",
            "middle");
      }
      svg.text(across, "x", (LEFT + RIGHT) / 2, "y", HEIGHT - 12, "text-anchor", "middle");
      svg.text(
          upward,
          "transform",
          "translate(18 " + (TOP + BOTTOM) / 2 + ") rotate(-90)",
          "text-anchor",
          "middle");
    }

    private void drawSeries(String name, Map<Double, Double> points, int number)
        throws XMLStreamException {
      String colour = Svg.COLOURS.get(number % Svg.COLOURS.size());
      double bar = 0.8 / series.size();
      StringJoiner path = new StringJoiner(" ");
      for (Map.Entry<Double, Double> point : points.entrySet()) {
        long top = y(point.getValue());
        if (categories.isEmpty()) {
          path.add(x(point.getKey()) + "," + top);
          svg.shape("circle", "cx", x(point.getKey()), "cy", top, "r", 3, "fill", colour);
        } else {
          svg.box(
              x(point.getKey() - 0.4 + number * bar), top, x(bar) - x(0) - 1, BOTTOM - top, colour);
        }
      }
      svg.shape("polyline", "points", path, "fill", "none", "stroke", colour, "stroke-width", 2);
      svg.box(RIGHT + 20, TOP + 22L * number, 12, 12, colour);
      svg.text(name, "x", RIGHT + 38, "y", TOP + 11 + 22 * number);
    }

    private long x(double value) {
      return Math.round(LEFT + (value - lowest) / (highest - lowest) * (RIGHT - LEFT));
    }

    private long y(double value) {
      return Math.round(BOTTOM - value / ceiling * (BOTTOM - TOP));
    }
  }
}
