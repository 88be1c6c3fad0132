package dev.winnow.it.differential;

import java.util.List;

/**
 * Generates a data set with a filter or a column in it, and wraps it as tools do. Beside it grows
 * the same query with the argument in place of the answer, for as long as each wrapper spares
 * calls.
 */
final class Wrappers {
  private static final String COLUMNS = "<q>.id, <q>.grp, <q>.email, <q>.name, <q>.price, <q>.vip";

  private final Dice dice;
  private final Sources sources;
  private final boolean isFilter;
  private String query;
  private String needed;

  /** Whether the wrappers from here on come too late to spare a call. */
  private boolean isSettled;

  /** Whether some condition on the answers stands in between. */
  private boolean isOpen;

  private boolean isExact = true;

  Wrappers(Dice dice, Sources sources) {
    this.dice = dice;
    this.sources = sources;
    isFilter = dice.oneIn(2);
  }

  Query any() {
    Conditions on = new Conditions(dice, "s");
    String x = on.integer();
    String rows = " FROM " + sources.fixed(dice.below(4) / 2) + " s WHERE " + on.cheap();
    String with = sources.with();
    String columns = COLUMNS.replace("<q>", "s");
    query =
        "SELECT "
            + dice.any("", "/*+ EXACT */ ")
            + columns
            + (isFilter
                ? ", 'all' AS v" + rows + " AND is_wanted(" + x + ")"
                : ", label_of(" + x + ") AS v" + rows);
    needed = "SELECT " + columns + ", " + Places.orMinusOne(x) + " AS v" + rows;
    isOpen = isFilter;
    for (int layers = dice.below(3); layers >= 0; layers--) {
      wrap(dice.name());
    }
    boolean isRead = isOpen || isSettled || !dice.oneIn(8);
    String branch =
        isRead && dice.oneIn(5)
            ? "CASE WHEN " + new Conditions(dice, "t").cheap() + " THEN v END"
            : "v";
    dice.needs(
        isFilter ? "is_wanted" : "label_of",
        with,
        "SELECT "
            + (isOpen || isSettled ? "v" : branch)
            + " AS x FROM ("
            + needed
            + ") t"
            + (isRead ? "" : " WHERE 1 = 0"),
        isExact);
    String last =
        isRead
            ? dice.any(
                "SELECT id, " + branch + " AS w FROM <from> t",
                branch.equals("v")
                    ? "SELECT v, COUNT(*) AS n FROM <from> t GROUP BY v HAVING COUNT(1) > 0"
                    : "SELECT grp, MAX(" + branch + ") AS w FROM <from> t GROUP BY grp")
            : "SELECT id, grp FROM <from> t";
    String sql = last.replace("<from>", sources.named(query));
    return new Query(sources.with() + sql, Query.Shape.OPEN_ORDER);
  }

  private void wrap(String q) {
    Conditions on = new Conditions(dice, q);
    String all = dice.any("*", q + ".*", COLUMNS.replace("<q>", q) + ", " + q + ".v");
    String own = all.equals("*") ? q + ".*" : all;
    String from = " FROM <from> " + q;
    dice.<Runnable>oneOf(
            List.of(
                () ->
                    () ->
                        spare(
                            "SELECT "
                                + all
                                + from
                                + " WHERE "
                                + on.cheap()
                                + (dice.oneIn(3) ? " AND " + on.cheap() : "")),
                () -> () -> spare("SELECT " + all + from + " WHERE " + on.cheap()),
                () -> () -> spare("SELECT " + all + from),
                () ->
                    () ->
                        spare(
                            "SELECT "
                                + own
                                + from
                                + dice.any(" JOIN", " LEFT JOIN")
                                + " small d ON d.k = "
                                + q
                                + ".grp WHERE "
                                + dice.any(
                                    "d.tag = 'ab'", "d.k IS NULL", "d.k > 3 OR " + q + ".id < 50")),
                () ->
                    () ->
                        page(
                            "SELECT " + all + from + " WHERE " + on.cheap(),
                            " ORDER BY "
                                + dice.any("", q + ".price DESC, ", q + ".vip, ")
                                + dice.any(q + ".id", "1")
                                + sources.limit()),
                () ->
                    () ->
                        onAnswer(
                            "SELECT "
                                + all
                                + from
                                + " WHERE "
                                + q
                                + ".v "
                                + dice.any(
                                    "<> 'a?'",
                                    "IS NOT NULL",
                                    "IN ('b''s', 'all')",
                                    "<> " + q + ".name")),
                () ->
                    () ->
                        settle(
                            dice.oneOf(
                                List.of(
                                    () -> "SELECT DISTINCT " + all + from,
                                    () ->
                                        "SELECT id, grp, email, name, price, vip, v FROM (SELECT "
                                            + own
                                            + ", ROW_NUMBER() OVER (PARTITION BY grp ORDER BY id)"
                                            + " AS place"
                                            + from
                                            + ") w WHERE place < 4",
                                    () ->
                                        "SELECT MAX(id) AS id, grp, MAX(email) AS email, 'Ann' AS"
                                            + " name, SUM(price) AS price, vip, MAX(v) AS v"
                                            + from
                                            + " GROUP BY grp, vip",
                                    () ->
                                        "SELECT d.k AS id, grp, email, name, price, vip, v FROM"
                                            + " small d LEFT JOIN <from> "
                                            + q
                                            + " ON "
                                            + q
                                            + ".id = d.k",
                                    () ->
                                        "SELECT "
                                            + all
                                            + from
                                            + " UNION ALL SELECT -id, grp, email, name, price, vip,"
                                            + " 'other' FROM wide WHERE id < 9"))),
                () -> () -> readTwice(q)))
        .run();
  }

  private void spare(String wrapper) {
    query = wrapper.replace("<from>", sources.named(query));
    needed = isSettled ? needed : wrapper.replace("<from>", "(" + needed + ")");
  }

  /**
   * A search goes on until it has enough matches, so it needs some of the rows before the LIMIT.
   */
  private void page(String wrapper, String limit) {
    boolean isSearch = isOpen && !isSettled;
    spare(wrapper);
    query += limit;
    needed += isSettled || isOpen ? "" : limit;
    isExact &= !isSearch;
    isSettled = true;
  }

  private void onAnswer(String wrapper) {
    if (isFilter) {
      return; // its column is a constant
    }

    query = wrapper.replace("<from>", sources.named(query));
    isOpen = true;
  }

  private void settle(String wrapper) {
    query = wrapper.replace("<from>", sources.named(query));
    isSettled = true;
  }

  private void readTwice(String q) {
    String table = sources.named(query);
    query = "SELECT " + q + ".* FROM " + table + " " + q;
    if (!table.startsWith("(")) {
      query +=
          " WHERE " + q + ".id < 200 AND " + q + ".id + 1 < (SELECT COUNT(v) FROM " + table + ")";
      isSettled = true;
    }
  }
}
