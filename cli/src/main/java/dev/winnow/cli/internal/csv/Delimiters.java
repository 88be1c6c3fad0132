package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.table.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what parts the cells of a file. */
final class Delimiters {
  private static final List<Character> USUAL = List.of(',', ';', '\t', '|');
  private static final int LINES_THAT_SHOW_SPACES = 20;

  private Delimiters() {}

  /** The one that parts the most lines into the same number of cells. */
  static char find(Records records, String firstLine) throws IOException {
    if (firstLine.matches("(?i)\"?sep=.\"?")) {
      return firstLine.charAt(firstLine.indexOf('=') + 1);
    }
    if (firstLine.matches("\"[^\"]*+\"( \"[^\"]*+\")++")) { // as R writes a table
      return ' ';
    }
    TreeMap<Long, List<Character>> byAgreement = new TreeMap<>();
    for (char delimiter : USUAL) {
      List<Row> rows = sample(records, delimiter).stream().filter(row -> row.reach() > 0).toList();
      int width = usualWidth(rows);
      long agreeing = rows.stream().filter(row -> row.cells().size() == width).count();
      if (width > 1 && !isPartedNumber(rows, delimiter)) {
        byAgreement.computeIfAbsent(agreeing, unused -> new ArrayList<>()).add(delimiter);
      }
    }
    if (byAgreement.isEmpty()) {
      // One column, unless the header shows more: then the rows' mistakes are worth reporting.
      return USUAL.stream()
          .filter(delimiter -> firstLine.indexOf(delimiter) >= 0)
          .findFirst()
          .orElse(Records.UNPARTED);
    }
    List<Character> best = byAgreement.lastEntry().getValue();
    if (best.stream().anyMatch(delimiter -> firstLine.indexOf(delimiter) >= 0)) {
      best.removeIf(delimiter -> delimiter != '\t' && firstLine.indexOf(delimiter) < 0);
    }
    if (best.size() > 1 && !best.contains('\t')) {
      throw records
          .notes()
          .mistake(
              "both '%s' and '%s' could part its cells. Say which with --delimiter."
                  .formatted(best.get(0), best.get(1)));
    }
    return best.contains('\t') ? '\t' : best.get(0);
  }

  /**
   * After a space, a quote opens a cell only if spaces are ignored. The cells keep one, to show
   * that.
   */
  static List<Row> sample(Records records, char delimiter) throws IOException {
    List<Row> rows = records.parted(delimiter, false).sample();
    return rows.stream().limit(LINES_THAT_SHOW_SPACES).noneMatch(Delimiters::isSpaced)
        ? rows
        : records.parted(delimiter, true).sample().stream()
            .map(
                row ->
                    new Row(
                        row.number(),
                        IntStream.range(0, row.cells().size())
                            .mapToObj(i -> (i > 0 ? " " : "") + row.text(i))
                            .toList()))
            .toList();
  }

  static boolean isSpaced(Row row) {
    return row.reach() > 1
        && IntStream.range(1, row.reach()).allMatch(i -> row.text(i).startsWith(" "));
  }

  /** One column of numbers with commas in them. */
  private static boolean isPartedNumber(List<Row> rows, char delimiter) {
    return delimiter == ','
        && rows.get(0).cells().size() == 1
        && rows.stream()
            .skip(1)
            .allMatch(
                row ->
                    row.cells().size() <= 2
                        && row.text(0).matches("-?[\\d.]+")
                        && row.text(1).matches("\\d*"));
  }

  private static int usualWidth(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
