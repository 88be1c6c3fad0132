package dev.winnow.calcite.internal.flow;

/** Why a filter or a LIMIT cannot move toward an operator. */
public enum Obstacle {
  AGGREGATE("an aggregate reads the rows first", true),
  WINDOW("a window reads the rows first", true),
  DISTINCT("DISTINCT reads the rows first", true),
  LIMIT("a LIMIT or the like takes rows first", true),
  LIMIT_FORM("the LIMIT keeps ties, counts all rows or is no plain number", true),
  UNKNOWN_FUNCTION("a function in the select list may be an aggregate or give several rows", true),
  NULL_SIDE("the rows are on the null side of an outer join", false),
  READ_TWICE("a WITH entry is read in several places", false),
  SET_OPERATION("the rows are part of a UNION or the like", false),
  CORRELATED("the block is correlated with the query round it", false),
  OPEN_CONDITION(
      "a condition or a join depends on an expensive function, or may differ between runs", false),
  OPEN_ORDER("the order depends on an answer, or could mean several things", false),
  HINT(
      "the hint covers its block whole. With covers=statement it would cover only the rows that are"
          + " used",
      false),
  FORM("the query is of a form that Winnow cannot scan", false);

  private final String reason;
  private final boolean usesAllRows;

  Obstacle(String reason, boolean usesAllRows) {
    this.reason = reason;
    this.usesAllRows = usesAllRows;
  }

  /** Follows "since". */
  public String reason() {
    return reason;
  }

  /** Whether what comes after it depends on all rows that come to it, so that none is unused. */
  public boolean usesAllRows() {
    return usesAllRows;
  }
}
