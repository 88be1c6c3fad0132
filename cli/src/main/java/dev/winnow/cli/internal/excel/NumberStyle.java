package dev.winnow.cli.internal.excel;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's format makes of its number.
 *
 * @param digits how many a code is padded to, as 00000 does for a postcode; else 0
 */
record NumberStyle(boolean isMoment, boolean showsDay, boolean isDuration, int digits) {
  static final NumberStyle GENERAL = new NumberStyle(false, false, false, 0);

  /** All that Excel shows of a double. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final double LARGEST_WHOLE = 1e18;
  private static final double LAST_DAY = 2_958_465;

  static NumberStyle of(int id, @Nullable String format) {
    String text = requireNonNullElse(format, "");
    boolean isEastAsian = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    boolean isEastAsianDate = isEastAsian && (format == null || format.startsWith("reserved"));
    String fields =
        text.replaceAll("\"[^\"]*\"|\\\\.|\\[\\$[^]]*]|\\[[A-Za-z]{3,}]", "")
            .toLowerCase(Locale.ROOT);
    boolean showsDay = fields.matches(".*(d|y|mmm).*") || (isEastAsianDate && id != 32 && id != 33);
    return new NumberStyle(
        isEastAsianDate
            || DateUtil.isADateFormat(id, format)
            || fields.matches("[^0#?@]*(yy|dd|hh)[^#?@]*"),
        showsDay,
        fields.matches(".*\\[[hms]+].*"),
        text.matches("00+") ? text.length() : 0);
  }

  Object value(double number, boolean countsFrom1904) {
    if (isMoment && !isDuration && number >= 0 && number < LAST_DAY + 1) {
      LocalDateTime moment = DateUtil.getLocalDateTime(number, countsFrom1904);
      return !showsDay && number < 1
          ? moment.toLocalTime()
          : moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment;
    }
    if (number != Math.rint(number) || Math.abs(number) >= LARGEST_WHOLE) {
      return new BigDecimal(number, SHOWN).stripTrailingZeros();
    }
    String whole = Long.toString((long) number);
    return number >= 0 && whole.length() < digits
        ? "0".repeat(digits - whole.length()) + whole
        : (Object) (long) number;
  }
}
