package dev.winnow.jdbc.internal.operator;

import dev.winnow.GroupEstimate;
import dev.winnow.jdbc.internal.session.Report;
import java.util.List;

/** What a run gives: its replacement, and what the report says of it. */
public record Result(
    Replacement replacement,
    Report.Promise promise,
    long matchedRows,
    long uncheckedRows,
    List<String> notes,
    List<GroupEstimate> estimates) {
  public Result(
      Replacement replacement,
      Report.Promise promise,
      long matchedRows,
      long uncheckedRows,
      List<String> notes) {
    this(replacement, promise, matchedRows, uncheckedRows, notes, List.of());
  }
}
