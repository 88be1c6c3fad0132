package dev.winnow.cli.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLStreamException;

/** Bars with their intervals, in one panel for each number, as SVG. */
public final class BarChart {
  private static final int WIDTH = 860;
  private static final int LEFT = 190;
  private static final int RIGHT = WIDTH - 250;
  private static final int ROW = 26;
  private static final int BAR = 16;
  private static final int ABOVE_PANEL = 50;
  private static final int BELOW_PANEL = 30;
  private static final int LONGEST_LABEL = 22;

  /** The value is NaN for NULL. An exact one is both its ends. */
  record Bar(String label, double low, double value, double high) {}

  record Panel(String title, List<Bar> bars) {}

  private final List<Panel> panels;
  private final String caption;

  BarChart(List<Panel> panels, String caption) {
    this.panels = panels;
    this.caption = caption;
  }

  public void write(Path file) throws IOException {
    int height = panels.stream().mapToInt(BarChart::heightOf).sum() + BELOW_PANEL;
    Svg.write(
        file,
        WIDTH,
        height,
        svg -> {
          int top = 0;
          for (Panel panel : panels) {
            draw(svg, panel, top + ABOVE_PANEL);
            top += heightOf(panel);
          }
          svg.text(caption, "x", LEFT, "y", height - 12, "fill", "#555555");
        });
  }

  private static int heightOf(Panel panel) {
    return ABOVE_PANEL + ROW * panel.bars().size() + BELOW_PANEL;
  }

  private static void draw(Svg svg, Panel panel, int top) throws XMLStreamException {
    DoubleSummaryStatistics ends =
        DoubleStream.concat(
                DoubleStream.of(0),
                panel.bars().stream()
                    .flatMapToDouble(bar -> DoubleStream.of(bar.low(), bar.high()))
                    .filter(Double::isFinite))
            .summaryStatistics();
    double step =
        Svg.step(ends.getMax() > ends.getMin() ? 1.3 * (ends.getMax() - ends.getMin()) : 1);
    long first = (long) Math.floor(ends.getMin() / step + 1e-9);
    long last = Math.max(first + 1, (long) Math.ceil(ends.getMax() / step - 1e-9));
    DoubleToLongFunction x =
        value -> Math.round(LEFT + (value / step - first) / (last - first) * (RIGHT - LEFT));
    int bottom = top + ROW * panel.bars().size();
    svg.heading(panel.title(), LEFT, top - 16);
    for (long tick = first; tick <= last; tick++) {
      svg.line(
          x.applyAsLong(tick * step),
          top,
          x.applyAsLong(tick * step),
          bottom,
          tick == 0 ? "black" : "#dddddd");
      svg.text(
          Figures.plain(tick * step),
          "x",
          x.applyAsLong(tick * step),
          "y",
          bottom + 17,
          "text-anchor",
          "middle");
    }
    for (int i = 0; i < panel.bars().size(); i++) {
      draw(svg, panel.bars().get(i), x, top + ROW * i + ROW / 2);
    }
  }

  private static void draw(Svg svg, Bar bar, DoubleToLongFunction x, int middle)
      throws XMLStreamException {
    svg.text(
        Svg.shortened(bar.label(), LONGEST_LABEL),
        "x",
        LEFT - 10,
        "y",
        middle + 4,
        "text-anchor",
        "end");
    if (!Double.isFinite(bar.value())) {
      svg.text("no number", "x", RIGHT + 16, "y", middle + 4, "fill", "#555555");
      return;
    }
    long zero = x.applyAsLong(0);
    long end = x.applyAsLong(bar.value());
    svg.box(
        Math.min(zero, end),
        middle - BAR / 2,
        Math.abs(end - zero),
        BAR,
        Svg.COLOURS.get(Svg.COLOURS.size() - 1));
    boolean hasInterval = bar.high() > bar.low();
    if (hasInterval) {
      long low = x.applyAsLong(bar.low());
      long high = x.applyAsLong(bar.high());
      svg.shape(
          "path",
          "d",
          "M%d %dv10m0 -5H%dm0 -5v10".formatted(low, middle - 5, high),
          "fill",
          "none",
          "stroke",
          "black",
          "stroke-width",
          1.5);
    }
    svg.text(
        Figures.plain(bar.value())
            + (hasInterval
                ? " (" + Figures.plain(bar.low()) + " to " + Figures.plain(bar.high()) + ")"
                : ""),
        "x",
        RIGHT + 16,
        "y",
        middle + 4);
  }
}
