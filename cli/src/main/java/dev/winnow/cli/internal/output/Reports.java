package dev.winnow.cli.internal.output;

import dev.winnow.BadRow;
import dev.winnow.EmbeddingUse;
import dev.winnow.FilterReport;
import dev.winnow.FunctionUse;
import dev.winnow.jdbc.internal.engine.Setup;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The closing report of a statement. */
public final class Reports {
  private static final int MOST_BAD_ROWS = 50;
  private static final int LONGEST_ARGUMENT = 120;

  private Reports() {}

  /** A note that the statement's warning has too is shown as a warning. */
  public static void print(
      List<FilterReport> reports, String warning, Setup setup, PrintWriter err) {
    for (FilterReport report : reports) {
      err.println(Terminal.printable(report.filter(), false));
      err.printf(
          "  Calls:   %s for %s, with %s reused. Cost %s, time %s.%n",
          Figures.count(report.calls()),
          Figures.count(report.distinctInputs(), "distinct input"),
          Figures.count(report.reusedAnswers(), "answer"),
          cost(List.of(report), setup),
          Figures.time(report.elapsed().toMillis() / 1000.0));
      printParts(report, err);
      if (report.operator().equals("project")) {
        err.println(
            "  Rows:    "
                + Figures.count(report.matchedRows())
                + " got an answer"
                + (report.uncheckedRows() == 0
                    ? "."
                    : ", " + Figures.count(report.uncheckedRows()) + " of them a predicted one."));
      } else if (report.operator().equals("estimate")) {
        err.println(
            "  Rows:    the numbers are over " + Figures.count(report.candidateRows()) + ".");
      } else {
        err.printf(
            "  Rows:    %s of %s passed, %s of them unchecked.%n",
            Figures.count(report.matchedRows()),
            Figures.count(report.candidateRows()),
            Figures.count(report.uncheckedRows()));
      }
      if (report.badRows() > 0) {
        err.println(
            "  Skipped: " + Figures.count(report.badRows(), "bad row") + ", taken as NULL.");
      }
      err.println("  Promise: " + promise(report));
      report
          .notes()
          .forEach(
              note ->
                  err.println(
                      (warning.contains(note) ? "  Warning: " : "  Note:    ")
                          + Terminal.printable(note, false)));
    }
  }

  /**
   * For a statement that failed or was cancelled, whose calls in flight count at their highest
   * price.
   */
  public static void printSpending(List<FilterReport> reports, Setup setup, PrintWriter err) {
    long calls = reports.stream().mapToLong(FilterReport::calls).sum();
    if (calls > 0) {
      boolean areKept =
          reports.stream()
              .flatMap(report -> report.functions().stream())
              .allMatch(use -> use.calls() == 0 || setup.storesAnswersOf(use.function()));
      err.println(
          "Stopped after "
              + Figures.count(calls, "call")
              + ". Cost "
              + cost(reports, setup).replaceFirst("^\\d", "up to $0")
              + (areKept ? ". Answers in the store are not paid for again." : "."));
    }
  }

  /** A row that failed the statement comes first, so that it is never among those left out. */
  public static void printBadRows(List<BadRow> rows, PrintWriter err) {
    if (rows.isEmpty()) {
      return;
    }
    err.println("Bad rows: " + Figures.count(rows.size()));
    for (BadRow row :
        rows.stream().sorted(Comparator.comparing(BadRow::skipped)).limit(MOST_BAD_ROWS).toList()) {
      String call =
          row.function()
              + "("
              + row.arguments().stream().map(Reports::shortened).collect(Collectors.joining(", "))
              + ")";
      err.println(
          Terminal.printable(
              "  " + call + (row.skipped() ? " skipped: " : " failed: ") + row.cause(), false));
    }
    if (rows.size() > MOST_BAD_ROWS) {
      err.println(
          "  and "
              + Figures.count(rows.size() - MOST_BAD_ROWS)
              + " more. SHOW WINNOW FAILURES in winnow shell lists all.");
    }
  }

  private static void printParts(FilterReport report, PrintWriter err) {
    for (FunctionUse use :
        report.functions().size() > 1 ? report.functions() : List.<FunctionUse>of()) {
      err.printf(
          "           %s: %s calls, cost %s.%n",
          use.function(), Figures.count(use.calls()), Figures.money(use.cost()));
    }
    EmbeddingUse embedding = report.embedding();
    if (embedding.texts() > 0) {
      err.printf(
          "           Embedding: %s texts, cost %s, time %s.%n",
          Figures.count(embedding.texts()),
          Figures.money(embedding.cost()),
          Figures.time(embedding.elapsed().toMillis() / 1000.0));
    }
  }

  private static String shortened(@Nullable Object argument) {
    String text = Setup.argumentText(argument);
    return text.length() > LONGEST_ARGUMENT ? text.substring(0, LONGEST_ARGUMENT) + "..." : text;
  }

  private static String cost(List<FilterReport> reports, Setup setup) {
    if (reports.stream().allMatch(report -> report.cost() == 0)
        && reports.stream()
            .flatMap(report -> report.functions().stream())
            .anyMatch(use -> use.calls() > 0 && setup.isModelWithoutPrice(use.function()))) {
      return "unknown";
    }
    return Figures.money(reports.stream().mapToDouble(FilterReport::cost).sum())
        + (reports.stream().anyMatch(FilterReport::isCostGuessed) ? " (partly guessed)" : "");
  }

  private static String promise(FilterReport report) {
    if (report.guarantee().equals("none")) {
      return "none.";
    }
    if (report.operator().equals("estimate") && !report.guarantee().equals("exact")) {
      return "%s%s, with probability %s (%s asked for; %s; seed %d)."
          .formatted(
              Double.isInfinite(report.errorReached())
                  ? "every true number lies in its interval"
                  : "every number is within " + Figures.percent(report.errorReached()),
              report.margin() == 0 ? "" : ", or within " + Figures.plain(report.margin()),
              report.rho(),
              Figures.percent(report.errorTarget()),
              report.guarantee(),
              report.seed());
    }
    if (report.operator().equals("project") && !report.guarantee().equals("exact")) {
      return "accuracy >= %s, with probability %s (%s; seed %d)."
          .formatted(report.accuracyTarget(), report.rho(), report.guarantee(), report.seed());
    }
    return report.guarantee().equals("exact")
        ? "the answer is exact."
        : "precision >= %s and %s, with probability %s (%s; seed %d)."
            .formatted(
                report.precisionTarget(),
                report.recallTarget() == 0
                    ? "no bound on the matches missed"
                    : "recall >= " + report.recallTarget(),
                report.rho(),
                report.guarantee(),
                report.seed());
  }
}
