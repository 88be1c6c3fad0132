package dev.winnow.cli.internal.table;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.cell.Lookalikes;
import dev.winnow.cli.internal.cell.Reading;
import dev.winnow.cli.internal.cell.Value;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the cells of one column show about the ways to read it. */
final class Evidence {
  /** In a column that is otherwise numbers, dates or booleans, these stand for NULL. */
  private static final Set<String> MISSING =
      Set.of(
          "NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "NaN", "nan", "\\N", "-", "NaT",
          "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "<NA>", "\u2013", "\u2014");

  private final String place;
  private final Set<Reading> fitting;
  private final Versions versions;
  private final Map<Reading, Extent> extents = new EnumMap<>(Reading.class);

  /** For each pair of ways, the first cell to which they give different values. */
  private final Map<Set<Reading>, Sample> disputes = new HashMap<>();

  private final Map<Value.Form, Sample> firstOfForm = new EnumMap<>(Value.Form.class);
  private @Nullable Sample misfit;
  private @Nullable Boolean isZoned;
  private String unit = "";
  private boolean hasNonZero;
  private long filled;
  private long lookalikes;
  private long missing;

  Evidence(String column, String place, Set<Reading> open) {
    this.place = place;
    fitting = open;
    versions = new Versions(column);
  }

  static boolean isMissing(String text) {
    return text.isEmpty() || MISSING.contains(text);
  }

  /** A text must come with no space at its ends. */
  void observe(Object cell, long number) {
    String text = cell instanceof String written ? written : null;
    if (text != null && isMissing(text)) {
      missing += text.isEmpty() ? 0 : 1;
      return;
    }
    filled++;
    if (misfit == null && !fitting.isEmpty()) {
      Sample sample = new Sample(text != null ? text : Row.textOf(cell), place, number);
      Map<Reading, Value> values = Reading.of(cell, fitting);
      if (!values.isEmpty() && goesWithTheOthers(values.values().iterator().next())) {
        take(values, sample);
        lookalikes += fitting.contains(Reading.BOOLEAN) ? 0 : 1;
        return;
      }
      misfit = sample;
    }
    boolean isTyped = cell instanceof Number || cell instanceof Temporal;
    lookalikes += isTyped || (text != null && Lookalikes.isNumberOrDate(text)) ? 1 : 0;
  }

  /** The ways that fit all cells; none if there are no cells. */
  Set<Reading> fitting() {
    return misfit != null || filled == 0 ? Set.of() : fitting;
  }

  /** The first cell that could not be read like those above it. */
  Optional<Sample> misfit() {
    return Optional.ofNullable(misfit);
  }

  Optional<Sample> dispute(Reading one, Reading other) {
    return Optional.ofNullable(disputes.get(EnumSet.of(one, other)));
  }

  Optional<Sample> first(Value.Form form) {
    return Optional.ofNullable(firstOfForm.get(form));
  }

  /** The first cell, if all have this form. */
  Optional<Sample> only(Value.Form form) {
    return first(form).filter(unused -> firstOfForm.size() == 1);
  }

  Optional<Sample> version() {
    return first(Value.Form.TYPED).isPresent() ? Optional.empty() : versions.evidence();
  }

  ColumnType type(Reading way) {
    return requireNonNull(extents.get(way)).type(way, first(Value.Form.TYPED).isPresent());
  }

  boolean mayBeSerialDays(Reading way) {
    return unit.isEmpty() && requireNonNull(extents.get(way)).mayBeSerialDays();
  }

  String unit() {
    return unit;
  }

  long missing() {
    return missing;
  }

  boolean isEmpty() {
    return filled + missing == 0;
  }

  boolean looksLikeValues() {
    return 2 * lookalikes > filled;
  }

  /** Two currencies cannot be added up, nor times with a zone and without be compared. */
  private boolean goesWithTheOthers(Value value) {
    boolean hasZone = value.object() instanceof OffsetDateTime;
    isZoned = isZoned == null ? hasZone : isZoned;
    boolean isPercent = value.unit().equals("%");
    boolean mayLackUnit = value.form() == Value.Form.TYPED || value.object().equals(0L);
    if (unit.isEmpty() && !(isPercent && hasNonZero)) {
      unit = value.unit();
    }
    hasNonZero |= !mayLackUnit;
    return isZoned == hasZone
        && (unit.equals(value.unit())
            || (value.unit().isEmpty() && (mayLackUnit || !unit.equals("%"))));
  }

  private void take(Map<Reading, Value> values, Sample cell) {
    fitting.retainAll(values.keySet());
    versions.observe(cell);
    firstOfForm.putIfAbsent(values.values().iterator().next().form(), cell);
    values.forEach(
        (way, value) -> {
          extents.computeIfAbsent(way, unused -> new Extent()).observe(value.object());
          values.forEach(
              (other, rival) -> {
                if (way.compareTo(other) < 0 && !value.object().equals(rival.object())) {
                  disputes.putIfAbsent(EnumSet.of(way, other), cell);
                }
              });
        });
  }
}
