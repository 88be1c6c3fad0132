package dev.winnow.cli.internal.output;

import dev.winnow.FilterReport;
import java.io.PrintWriter;
import java.util.List;

/** The closing report of a statement. */
public final class Reports {
  private Reports() {}

  public static void print(List<FilterReport> reports, PrintWriter err) {
    for (FilterReport report : reports) {
      err.println(Terminal.printable(report.filter(), false));
      err.printf(
          "  Calls:   %s for %s distinct inputs, with %s answers reused. Cost %s, time %s.%n",
          Figures.count(report.calls()),
          Figures.count(report.distinctInputs()),
          Figures.count(report.reusedAnswers()),
          Figures.money(report.cost()),
          Figures.time(report.elapsed().toMillis() / 1000.0));
      err.printf(
          "  Rows:    %s of %s passed, %s of them unchecked.%n",
          Figures.count(report.matchedRows()),
          Figures.count(report.candidateRows()),
          Figures.count(report.uncheckedRows()));
      err.println("  Promise: " + promise(report));
      report.notes().forEach(note -> err.println("  Note:    " + Terminal.printable(note, false)));
    }
  }

  /** For a statement that failed or was cancelled. */
  public static void printSpending(List<FilterReport> reports, PrintWriter err) {
    long calls = reports.stream().mapToLong(FilterReport::calls).sum();
    if (calls > 0) {
      err.println(
          "Stopped after "
              + Figures.count(calls)
              + " calls, at a cost of "
              + Figures.money(reports.stream().mapToDouble(FilterReport::cost).sum())
              + ".");
    }
  }

  private static String promise(FilterReport report) {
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
