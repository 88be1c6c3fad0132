package dev.winnow.cli.internal.table;

import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a column of versions or sections, in which 1.10 is not 1.1, from one of numbers. */
final class Versions {
  private static final Pattern SHAPE = Pattern.compile("(\\d{1,4})(?:\\.(\\d)(\\d)?)?");
  private static final Pattern VERSION_NAME =
      Pattern.compile(
          "(.*_)?(version|ver|release|build|section|chapter|clause|revision)(_(no|nr|number))?");
  private static final Pattern MEASURE_NAME =
      Pattern.compile(
          ".*(price|amount|total|cost|fee|fare|sum|value|score|rate|rating|weight|height|length|width"
              + "|sales|revenue|balance|tax|tip|hours|percent|discount|distance|preis|betrag|prix|precio).*");

  private final String column;

  /** By tenths: those written as 1.1, and those written as 1.10. */
  private final BitSet bare = new BitSet();

  private final BitSet padded = new BitSet();
  private boolean isShaped = true;
  private @Nullable Sample firstPadded;
  private @Nullable Sample twin;

  Versions(String column) {
    this.column = column;
  }

  void observe(Sample cell) {
    Matcher parts = isShaped ? SHAPE.matcher(cell.text()) : null;
    isShaped = parts != null && parts.matches();
    if (parts == null || !isShaped || parts.group(2) == null || parts.group(2).equals("0")) {
      return;
    }
    int tenths = Integer.parseInt(parts.group(1) + parts.group(2));
    if (parts.group(3) == null) {
      bare.set(tenths);
    } else if (parts.group(3).equals("0")) {
      padded.set(tenths);
      firstPadded = firstPadded == null ? cell : firstPadded;
    }
    twin = twin == null && bare.get(tenths) && padded.get(tenths) ? cell : twin;
  }

  /** The cell that shows the column to hold versions, if it does. */
  Optional<Sample> evidence() {
    return !isShaped || MEASURE_NAME.matcher(column).matches()
        ? Optional.empty()
        : Optional.ofNullable(VERSION_NAME.matcher(column).matches() ? firstPadded : twin);
  }
}
