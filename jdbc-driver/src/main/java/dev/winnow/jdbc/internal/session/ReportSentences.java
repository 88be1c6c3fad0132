package dev.winnow.jdbc.internal.session;

import dev.winnow.internal.decide.Guarantee;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Sums up a report in words. */
final class ReportSentences {
  private ReportSentences() {}

  static String of(Report report) {
    List<String> sentences = new ArrayList<>(List.of(work(report), promise(report)));
    if (report.badRows() > 0) {
      sentences.add(
          format("Bad rows taken as NULL: %,d; see SHOW WINNOW FAILURES.", report.badRows()));
    }
    sentences.addAll(report.remarks().cautions());
    return String.join(" ", sentences);
  }

  private static String work(Report report) {
    return switch (report.operator()) {
      case Report.PROJECT ->
          format(
              "Winnow made %,d calls for %,d distinct inputs of a value%s.",
              report.calls(),
              report.distinctInputs(),
              report.uncheckedRows() == 0
                  ? ""
                  : format(
                      "; %,d of %,d rows have a predicted one",
                      report.uncheckedRows(), report.matchedRows()));
      case Report.ESTIMATE ->
          format(
              "Winnow made %,d calls for numbers over %,d rows.",
              report.calls(), report.candidateRows());
      default ->
          format(
              "Winnow made %,d calls for %,d distinct inputs; %,d rows passed, %,d of them"
                  + " unchecked.",
              report.calls(),
              report.distinctInputs(),
              report.matchedRows(),
              report.uncheckedRows());
    };
  }

  private static String promise(Report report) {
    if (report.guarantee().equals(Report.NO_GUARANTEE)) {
      return "There is no guarantee.";
    }
    if (report.guarantee().equals(Guarantee.EXACT.label())) {
      return "The answer is exact.";
    }
    String claim =
        report.operator().equals(Report.ESTIMATE)
            ? error(report)
            : report.operator().equals(Report.PROJECT)
                ? format("accuracy is at least %s", report.accuracyTarget())
                : format(
                    "precision is at least %s and recall at least %s",
                    report.precisionTarget(), report.recallTarget());
    return format(
        "With probability %s or more, %s (guarantee: %s).",
        report.rho(), claim, report.guarantee());
  }

  private static String error(Report report) {
    String asked = percent(report.errorTarget(), RoundingMode.HALF_UP) + " was asked for";
    String margin =
        report.margin() == 0
            ? ""
            : ", or within "
                + BigDecimal.valueOf(report.margin()).stripTrailingZeros().toPlainString();
    if (report.errorReached() == 0) {
      return "every number that is shown is exact" + margin + "; " + asked;
    }
    return Double.isInfinite(report.errorReached())
        ? "every true number lies in its interval, but some interval reaches 0; an error of "
            + asked
        : "every number is within "
            + percent(report.errorReached(), RoundingMode.UP)
            + " of its true value"
            + margin
            + "; "
            + asked;
  }

  private static String percent(double share, RoundingMode rounding) {
    return new BigDecimal(share, new MathContext(9))
            .movePointRight(2)
            .round(new MathContext(3, rounding))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  @SuppressWarnings("AnnotateFormatMethod") // that annotation would be one more dependency
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
