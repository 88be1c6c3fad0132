package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.mistake.Mistake;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/**
 * How a file is laid out, as its first lines show.
 *
 * @param spaced whether a space follows each delimiter
 * @param header has the number 0 if the file has none
 */
record Layout(char delimiter, boolean spaced, Line header) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MOST_TITLE_LINES = 15;

  /** Reads the first records with a delimiter, as far as they can be read. */
  interface Sampler {
    List<Line> sample(char delimiter) throws IOException;
  }

  static Layout of(Sampler sampler, CsvOptions options, Function<String, Mistake> mistake)
      throws IOException {
    char delimiter = delimiter(sampler, options, mistake);
    List<Line> lines = sampler.sample(delimiter);
    List<Line> filled = lines.stream().filter(line -> line.filled() > 0).toList();
    if (filled.isEmpty()) {
      throw mistake.apply("the file is empty, or its first quote is never closed.");
    }
    Integer given = options.headerLine;
    if (given != null && given == 0) {
      return new Layout(
          delimiter, false, new Line(0, Collections.nCopies(filled.get(0).cells().size(), "")));
    }
    Line header =
        given == null
            ? header(lines, filled, mistake)
            : filled.stream()
                .filter(line -> line.number() == given)
                .findFirst()
                .orElseThrow(
                    () ->
                        mistake.apply("no row starts on line " + given + ". Check --header-line."));
    boolean spaced =
        header.reach() > 1
            && header.cells().stream()
                .limit(header.reach())
                .skip(1)
                .allMatch(cell -> cell.startsWith(" "));
    return new Layout(delimiter, spaced, header);
  }

  static CSVFormat format(char delimiter, boolean spaced) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(spaced)
        .get();
  }

  /** The one that parts the most lines into the same number of cells. */
  private static char delimiter(
      Sampler sampler, CsvOptions options, Function<String, Mistake> mistake) throws IOException {
    if (options.delimiter != null) {
      String given = options.delimiter.replaceFirst("(?i)^(tab|\\\\t)$", "\t");
      if (!given.matches("[^\"\r\n]")) {
        throw mistake.apply("--delimiter takes one character, or the word tab.");
      }
      return given.charAt(0);
    }
    List<Line> unparted = sampler.sample('\0').stream().filter(line -> line.filled() > 0).toList();
    if (!unparted.isEmpty() && unparted.get(0).cell(0).matches("(?i)sep=.")) {
      return unparted.get(0).cell(0).charAt(4);
    }
    TreeMap<Long, List<Character>> byAgreement = new TreeMap<>();
    for (char delimiter : DELIMITERS) {
      List<Line> lines =
          sampler.sample(delimiter).stream().filter(line -> line.filled() > 0).toList();
      int width = usualWidth(lines);
      long agreeing = lines.stream().filter(line -> line.cells().size() == width).count();
      if (width > 1 && !isPartedNumber(lines, delimiter)) {
        byAgreement.computeIfAbsent(agreeing, unused -> new ArrayList<>()).add(delimiter);
      }
    }
    if (byAgreement.isEmpty()) {
      // One column, unless the header shows more: then the rows' mistakes are worth reporting.
      String first = unparted.isEmpty() ? "," : unparted.get(0).cell(0);
      return DELIMITERS.stream()
          .filter(delimiter -> first.indexOf(delimiter) >= 0)
          .findFirst()
          .orElse('\0');
    }
    List<Character> best = byAgreement.lastEntry().getValue();
    if (best.size() > 1 && !best.contains('\t')) {
      throw mistake.apply(
          "both '%s' and '%s' could part its cells. Say which with --delimiter."
              .formatted(best.get(0), best.get(1)));
    }
    return best.contains('\t') ? '\t' : best.get(0);
  }

  /** One column of numbers with decimal commas. */
  private static boolean isPartedNumber(List<Line> lines, char delimiter) {
    return delimiter == ','
        && lines.get(0).cells().size() == 1
        && lines.stream()
            .skip(1)
            .allMatch(line -> String.join(",", line.cells()).matches("-?[\\d.]+(,\\d+)?"));
  }

  private static int usualWidth(List<Line> lines) {
    Map<Integer, Long> counts =
        lines.stream()
            .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static Line header(
      List<Line> lines, List<Line> filled, Function<String, Mistake> mistake) {
    int reach = filled.stream().mapToInt(Line::reach).max().orElseThrow();
    int first = 0;
    while (first < Math.min(MOST_TITLE_LINES, filled.size() - 1)
        && isTitle(filled.get(first), filled.get(first + 1), lines, reach)) {
      first++;
    }
    Line header = filled.get(first);
    List<Line> below = filled.subList(first + 1, filled.size());
    if (holdsValue(header)) {
      throw mistake.apply(
          "line %d holds numbers or dates, and looks like a row. Say where the header is with --header-line %d, or with --header-line 0 that there is none."
              .formatted(header.number(), header.number()));
    }
    if (below.size() > 1
        && header.filled() < below.get(0).filled()
        && !holdsValue(below.get(0))
        && holdsValue(below.get(1))) {
      throw mistake.apply(
          "lines %d and %d both look like headers. Say which to use with --header-line."
              .formatted(header.number(), below.get(0).number()));
    }
    boolean onlyText = below.stream().noneMatch(Layout::holdsValue);
    if (first > 0
        && onlyText
        && filled.get(first - 1).cells().size() == 1
        && filled.get(first - 1).number() + 1 == header.number()
        && filled.get(first - 1).cell(0).matches("\\w+")) {
      throw mistake.apply(
          "line %d could be a title, or the header of one column. Say --header-line %d for a title, or --delimiter tab for one column."
              .formatted(header.number() - 1, header.number()));
    }
    return header;
  }

  /**
   * A title has one cell, is a comment, or is narrower than the table and set off by an empty line.
   */
  private static boolean isTitle(Line line, Line next, List<Line> all, int reach) {
    if (line.cell(0).matches("(?i)sep=.?")
        || (line.cell(0).startsWith("# ") && line.cells().size() != next.cells().size())) {
      return true;
    }
    if (reach > 1 && line.reach() == 1) {
      return true;
    }
    int gap = all.indexOf(line);
    while (gap < all.size() && all.get(gap).filled() > 0 && all.get(gap).reach() < reach) {
      gap++;
    }
    int after = gap;
    while (after < all.size() && all.get(after).filled() == 0) {
      after++;
    }
    if (after == gap || after == all.size()) {
      return false;
    }
    Line header = all.get(after);
    return !holdsValue(header)
        && (reach == 1
            ? after + 1 < all.size()
                && all.get(after + 1).filled() > 0
                && line.cell(0).contains(" ")
            : header.filled() > line.reach());
  }

  private static boolean holdsValue(Line line) {
    return line.cells().stream().anyMatch(cell -> Line.trimmed(cell).matches("-?\\d[\\d.,/: -]*"));
  }
}
