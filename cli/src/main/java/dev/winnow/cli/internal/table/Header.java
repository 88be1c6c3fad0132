package dev.winnow.cli.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The row of a CSV file or a sheet that names its columns.
 *
 * @param row has the number 0 if there is none
 * @param place what the format calls the place of a row
 */
public record Header(Row row, String place) {
  /** How many rows it takes to find one. */
  public static final int SAMPLED_ROWS = 300;

  private static final Pattern UNIT =
      Pattern.compile("[(\\[]\\D{1,12}[)\\]]|\\p{Sc}|%|-|EUR|USD|GBP|k?g|[ckm]?m|ms|min|pcs");
  private static final int MOST_TITLE_LINES = 15;
  private static final int WORDS_OF_A_SENTENCE = 4;

  /** From a file's first rows, empty ones included. */
  public static Header find(List<Row> rows, String place, FileOptions options, FileNotes notes) {
    List<Row> filled = rows.stream().filter(row -> row.reach() > 0).toList();
    Integer given = options.headerLine();
    if (filled.isEmpty()) {
      throw notes.mistake("the file is empty.");
    }
    if (given == null) {
      int first = afterTitle(rows, filled);
      Header header = new Header(filled.get(first), place);
      header.check(filled.subList(0, first), filled.subList(first + 1, filled.size()), notes);
      return header;
    }
    return new Header(
        given == 0
            ? new Row(0, Collections.nCopies(filled.get(0).cells().size(), ""))
            : filled.stream()
                .filter(row -> row.number() == given)
                .findFirst()
                .orElseThrow(
                    () ->
                        notes.mistake(
                            "%s %d is empty, or not among the first %d. Check --header-line."
                                .formatted(place, given, SAMPLED_ROWS))),
        place);
  }

  public List<Source.Heading> headings() {
    return IntStream.range(0, row.cells().size())
        .mapToObj(row::text)
        .map(Source.Heading::new)
        .toList();
  }

  /** False for what stands above the table, an empty row, and the header or a repeat of it. */
  public boolean isAbove(Row other, FileNotes notes) {
    if (other.number() <= row.number() || other.reach() == 0) {
      return false;
    }
    int reach = row.reach();
    boolean repeats = reach > 1 && IntStream.range(0, reach).allMatch(i -> isRepeatedIn(other, i));
    if (repeats) {
      notes.note(place + "s that repeat the header are skipped.");
    }
    return !repeats;
  }

  /** Says what was assumed in finding it. */
  public void explain(List<Row> rows, FileOptions options, FileNotes notes) {
    if (row.number() > 1) {
      notes.note(
          "the header is on %s %d, and the %ss above it are skipped."
              .formatted(place, row.number(), place));
    }
    rows.stream()
        .filter(
            other -> other.number() == row.number() + 1 && row.number() > 0 && other.reach() > 1)
        .filter(
            other ->
                IntStream.range(0, other.reach())
                    .allMatch(i -> other.isBlank(i) || UNIT.matcher(other.text(i)).matches()))
        .forEach(
            other ->
                notes.warn(
                    "%s %d looks like the columns' units, but is loaded as a row."
                        .formatted(place, other.number())));
    if (options.headerLine() == null
        && rows.stream().noneMatch(Header::holdsValue)
        && IntStream.range(0, row.reach())
            .anyMatch(i -> isSentence(i) && !row.text(i).contains("?"))) {
      notes.warn(
          "%s %d is taken for the header. If it is a row, say --header-line 0."
              .formatted(place, row.number()));
    }
  }

  private void check(List<Row> above, List<Row> below, FileNotes notes) {
    long number = row.number();
    if (holdsValue(row) || readsLikeRowOf(below)) {
      throw notes.mistake(
          "%s %d %s, and looks like a row. Say where the header is with --header-line %d, or with --header-line 0 that there is none."
              .formatted(
                  place,
                  number,
                  holdsValue(row)
                      ? "holds numbers or dates"
                      : "has a cell that comes again below it",
                  number));
    }
    if (below.size() > 1
        && row.filled() < below.get(0).filled()
        && !holdsValue(below.get(0))
        && holdsValue(below.get(1))) {
      throw notes.mistake(
          "%ss %d and %d both look like headers. Say which to use with --header-line."
              .formatted(place, number, below.get(0).number()));
    }
    Row last = above.isEmpty() ? null : above.get(above.size() - 1);
    if (last != null
        && below.stream().noneMatch(Header::holdsValue)
        && last.cells().size() == 1
        && last.number() + 1 == number
        && last.text(0).matches("\\w+")) {
      throw notes.mistake(
          "line %d could be a title, or the header of one column. Say --header-line %d for a title, or --delimiter tab for one column."
              .formatted(number - 1, number));
    }
  }

  /** As with a message and its label. A survey's column may hold nothing but its own heading. */
  private boolean readsLikeRowOf(List<Row> below) {
    return IntStream.range(0, row.reach()).anyMatch(this::isSentence)
        && IntStream.range(0, row.reach())
            .anyMatch(
                i ->
                    !row.isBlank(i)
                        && below.stream().noneMatch(other -> other.isBlank(i))
                        && below.stream()
                            .anyMatch(
                                other ->
                                    isRepeatedIn(other, i) && !other.cells().equals(row.cells())));
  }

  private boolean isSentence(int column) {
    return row.text(column).strip().chars().filter(c -> c == ' ').count() + 1
        >= WORDS_OF_A_SENTENCE;
  }

  private boolean isRepeatedIn(Row other, int column) {
    return Row.trimmed(other.text(column)).equals(Row.trimmed(row.text(column)));
  }

  private static int afterTitle(List<Row> rows, List<Row> filled) {
    int reach = filled.stream().mapToInt(Row::reach).max().orElseThrow();
    int indent =
        IntStream.range(0, reach)
            .filter(i -> filled.stream().anyMatch(row -> !row.isBlank(i)))
            .findFirst()
            .orElse(0);
    int first = 0;
    while (first < Math.min(MOST_TITLE_LINES, filled.size() - 1)
        && (isRemark(filled.get(first), filled.get(first + 1))
            || (reach > indent + 1 && filled.get(first).reach() == indent + 1)
            || isSetOff(filled.get(first), rows, reach))) {
      first++;
    }
    return first;
  }

  private static boolean isRemark(Row row, Row next) {
    return row.text(0).matches("(?i)sep=.?")
        || (row.text(0).startsWith("# ") && row.cells().size() != next.cells().size());
  }

  /** Whether it is narrower than the table, with an empty row between them. */
  private static boolean isSetOff(Row row, List<Row> all, int reach) {
    int gap = all.indexOf(row);
    while (gap < all.size() && all.get(gap).reach() > 0 && all.get(gap).reach() < reach) {
      gap++;
    }
    int after = gap;
    while (after < all.size() && all.get(after).reach() == 0) {
      after++;
    }
    if (reach == 1) {
      after = all.indexOf(row) + 2;
      return after + 1 < all.size()
          && all.get(after - 1).reach() == 0
          && !holdsValue(all.get(after))
          && all.get(after + 1).reach() > 0
          && row.text(0).contains(" ");
    }
    return after > gap
        && after < all.size()
        && !holdsValue(all.get(after))
        && all.get(after).filled() > row.filled();
  }

  private static boolean holdsValue(Row row) {
    return IntStream.range(0, row.cells().size())
        .anyMatch(i -> Row.trimmed(row.text(i)).matches("-?\\d[\\d.,/: -]*"));
  }
}
