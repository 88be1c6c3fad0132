package dev.winnow.cli.internal.table;

import static java.util.Objects.requireNonNullElse;

import dev.winnow.cli.internal.cell.Reading;
import dev.winnow.cli.internal.cell.Value;
import java.sql.JDBCType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles the type of one column from its evidence, and says what it assumed. */
final class ColumnChoice {
  private static final Pattern DATE_NAME =
      Pattern.compile(".*(date|datum|fecha|time).*|(.*_)?(day|at|on|due|sent|start|end|\\p{L}+ed)");

  private final int index;
  private final String name;
  private final Source.Heading heading;
  private final Source.Habits habits;
  private final FileOptions options;
  private final FileNotes notes;
  private final Evidence evidence;

  ColumnChoice(
      int index,
      String name,
      Source.Heading heading,
      Source.Habits habits,
      FileOptions options,
      FileNotes notes) {
    this.index = index;
    this.name = name;
    this.heading = heading;
    this.habits = habits;
    this.options = options;
    this.notes = notes;
    evidence = new Evidence(name, habits.place(), options.readings(name));
  }

  /** Returns about how many characters the cell has. */
  int observe(Row row) {
    Object cell = row.cell(index);
    if (cell != null && heading.type() == null) {
      evidence.observe(cell instanceof String text ? Row.trimmed(text) : cell, row.number());
    }
    return cell instanceof String text ? text.length() + 1 : cell == null ? 1 : Long.BYTES;
  }

  boolean isUnused() {
    return evidence.isEmpty() && heading.type() == null && Row.trimmed(heading.text()).isEmpty();
  }

  /** The one way that fits this column, and so speaks for the file's other columns too. */
  Optional<Reading> proof() {
    List<Reading> ways = ways();
    return ways.size() == 1 && reasonForText().isEmpty()
        ? Optional.of(ways.get(0))
        : Optional.empty();
  }

  Column settle(Set<Reading> proved) {
    Optional<String> reason = reasonForText();
    if (options.numbers().contains(name) && evidence.misfit().isPresent()) {
      throw notes.mistake(
          "the column %s cannot be read as numbers, since %s."
              .formatted(name, reason.orElseThrow()));
    }
    boolean isMeantAsCode =
        habits.marksText() && evidence.misfit().filter(ColumnChoice::isCode).isPresent();
    if (reason.isPresent() && evidence.looksLikeValues() && !isMeantAsCode) {
      String remedy =
          evidence.misfit().isEmpty()
              ? "Say --number " + name + " for numbers, or confirm"
              : evidence.misfit().filter(ColumnChoice::isCode).isPresent()
                  ? "Confirm"
                  : "Mend that cell, or confirm";
      notes.warn(
          "the column %s stays text, and sorts and compares as text, since %s. %s with --text %s."
              .formatted(name, reason.get(), remedy, name));
    }
    if (reason.isPresent() || ways().isEmpty()) {
      ColumnType declared = options.text().contains(name) ? null : heading.type();
      return column(requireNonNullElse(declared, ColumnType.of(JDBCType.VARCHAR)), null);
    }
    Reading way = choose(proved);
    Column column = column(evidence.type(way), way);
    explain(column, way);
    return column;
  }

  private Column column(ColumnType type, @Nullable Reading way) {
    Sample dressed =
        way == null
            ? null
            : evidence
                .first(Value.Form.DRESSED)
                .or(() -> evidence.first(Value.Form.DOUBTFUL))
                .orElse(null);
    return new Column(index, name, heading.text(), type, way, dressed);
  }

  private Optional<String> reasonForText() {
    Optional<String> misfit =
        evidence
            .misfit()
            .map(
                cell ->
                    cell
                        + (isCode(cell)
                            ? " looks like a code"
                            : " cannot be read like the other cells"));
    if (misfit.isPresent() || options.numbers().contains(name)) {
      return misfit;
    }
    boolean isStoredAsText =
        habits.marksText()
            && (evidence.fitting().contains(Reading.WHOLE)
                || evidence.fitting().contains(Reading.BOOLEAN));
    return evidence
        .version()
        .map(cell -> cell + " looks like a version, in which 1.10 is not 1.1")
        .or(() -> evidence.only(Value.Form.DOUBTFUL).map(cell -> cell + " may be a code"))
        .or(
            () ->
                evidence
                    .only(Value.Form.PLAIN)
                    .filter(unused -> isStoredAsText)
                    .map(cell -> "the file stores " + cell + " as text"));
  }

  /** Hardly anyone writes a short year first, except with hyphens. */
  private List<Reading> ways() {
    Set<Reading> fitting = evidence.fitting();
    boolean isYearLast =
        Stream.of(Reading.DAY_FIRST, Reading.MONTH_FIRST)
            .filter(fitting::contains)
            .flatMap(way -> evidence.dispute(way, Reading.YEAR_FIRST).stream())
            .anyMatch(cell -> !cell.text().matches("(?s)\\d\\d-.*"));
    return fitting.stream().filter(way -> way != Reading.YEAR_FIRST || !isYearLast).toList();
  }

  /** Where the ways differ, the file's other columns or its habits must say which is meant. */
  private Reading choose(Set<Reading> proved) {
    List<Reading> ways = ways();
    Sample disputed = dispute().orElse(null);
    List<Reading> supported = ways.stream().filter(proved::contains).toList();
    if (disputed == null || supported.size() == 1) {
      return (disputed == null ? ways : supported).get(0);
    }
    boolean isNumber = ways.get(0).isNumber();
    boolean isOtherCurrency = evidence.unit().matches("[^%]+") && disputed.text().contains(".");
    if (isNumber
        && (evidence.unit().matches("[$\u00A3\u00A5\u20B9]|US\\$|USD|GBP")
            || (habits.usesPoint() && !isOtherCurrency))) {
      return Reading.DECIMAL_POINT;
    }
    throw notes.mistake(
        "%s on %s %d, in the column %s, can be read in more than one way. Say which with %s, or keep it as it is with --text %s."
            .formatted(
                disputed.text(),
                disputed.place(),
                disputed.number(),
                name,
                ways.stream().map(ColumnChoice::flagFor).collect(Collectors.joining(" or ")),
                name));
  }

  private Optional<Sample> dispute() {
    List<Reading> ways = ways();
    return ways.stream()
        .flatMap(one -> ways.stream().flatMap(other -> evidence.dispute(one, other).stream()))
        .findFirst();
  }

  private void explain(Column column, Reading way) {
    Optional<Sample> assumed =
        dispute().filter(cell -> way != Reading.DECIMAL_POINT || cell.text().contains(","));
    assumed
        .or(
            () ->
                Optional.ofNullable(column.dressed())
                    .filter(cell -> !cell.text().matches("\\d{4}-\\d\\d-.*|\\d\\d:[\\d:.]+")))
        .ifPresent(
            cell ->
                notes.note(
                    "in the column %s, %s.%s"
                        .formatted(
                            name,
                            column.meaningOf(cell),
                            assumed.isPresent()
                                ? " If that is wrong, say "
                                    + (way.isNumber() ? "--decimal." : "--date-order.")
                                : "")));
    if (way.isDate()
        && evidence.first(Value.Form.TYPED).isPresent()
        && ways().size() == 1
        && evidence.only(Value.Form.TYPED).isEmpty()) {
      notes.warn(
          "the column "
              + name
              + " mixes real dates with dates as text. Check that the spreadsheet did not swap day"
              + " and month in the real ones.");
    }
    if (DATE_NAME.matcher(name).matches()
        && evidence.mayBeSerialDays(way)
        && !options.numbers().contains(name)) {
      notes.warn(
          "the column %s holds numbers that may be a spreadsheet's days. If so, DATEADD(DAY, FLOOR(%s), DATE '1899-12-30') gives the date."
              .formatted(name, name));
    }
    if (evidence.missing() > 0) {
      notes.note(
          "in the column "
              + name
              + ", cells such as NA are read as NULL: "
              + evidence.missing()
              + ".");
    }
  }

  private static boolean isCode(Sample cell) {
    return cell.text().matches("[0+]\\d[\\d ]*|\\d{19,}");
  }

  private static String flagFor(Reading way) {
    return switch (way) {
      case DAY_FIRST -> "--date-order dmy";
      case MONTH_FIRST -> "--date-order mdy";
      case YEAR_FIRST -> "--date-order ymd";
      case DECIMAL_COMMA -> "--decimal comma";
      default -> "--decimal point";
    };
  }
}
