package dev.winnow.it.differential;

import dev.winnow.it.support.Engine;
import java.util.ArrayList;
import java.util.List;

/** Generates sources, each with the columns of {@code wide} and with unique ids. */
final class Sources {
  private final Dice dice;
  private final List<String> commonTables = new ArrayList<>();

  Sources(Dice dice) {
    this.dice = dice;
  }

  /** The WITH clause that the sources made so far need. */
  String with() {
    return commonTables.isEmpty() ? "" : "WITH " + String.join(", ", commonTables) + " ";
  }

  /** A source whose rows the SQL fixes. */
  String fixed(int depth) {
    if (depth == 0) {
      return dice.any("wide", "wide", "heap", "heap", "plain_view", "top_view");
    }
    String a = dice.name();
    Conditions on = new Conditions(dice, a);
    String from = " FROM " + fixed(depth - 1) + " " + a;
    return named(
        dice.oneOf(
            List.of(
                () -> "SELECT *" + from + " WHERE " + on.cheap(),
                () -> "SELECT *" + from + " WHERE " + on.where(),
                () ->
                    "SELECT *"
                        + from
                        + (dice.oneIn(2) ? " WHERE " + on.where() : "")
                        + " ORDER BY "
                        + dice.any("", "grp, ", "price DESC, ", "email, ")
                        + "id"
                        + limit(),
                () ->
                    "SELECT *"
                        + from
                        + " WHERE id < 200 UNION ALL SELECT * FROM heap WHERE id > 1700",
                () -> "SELECT DISTINCT *" + from + " WHERE id < 500",
                () ->
                    "SELECT w.* FROM wide w JOIN (SELECT MAX(id) AS m"
                        + from
                        + " GROUP BY born, grp) g ON g.m = w.id",
                () ->
                    numbered(
                        dice.any("ROW_NUMBER", "RANK")
                            + "() OVER (PARTITION BY grp ORDER BY price, id)",
                        a,
                        from,
                        9))));
  }

  /** A source whose rows the SQL leaves to the backend, though not how many they are. */
  String open() {
    String a = dice.name();
    String table = dice.any("wide", "heap", "plain_view", "distinct_view");
    String from =
        " FROM "
            + (dice.oneIn(4) ? named("SELECT * FROM " + table + " WHERE id > 9") : table)
            + " "
            + a;
    return dice.oneOf(
        List.of(
            () -> named("SELECT *" + from + limit()),
            () -> named("SELECT *" + from + " WHERE " + new Conditions(dice, a).where() + limit()),
            () ->
                named("SELECT *" + from + " ORDER BY " + dice.any("vip", "born", "name") + limit()),
            () -> named("SELECT " + a + ".*" + from + " JOIN small ON k = grp" + limit()),
            () ->
                named(
                    "SELECT *"
                        + from
                        + " WHERE id < 900 UNION ALL SELECT * FROM heap WHERE id > 1700"
                        + limit()),
            () ->
                named(
                    numbered(
                        "ROW_NUMBER() OVER ("
                            + dice.any("", "PARTITION BY vip", "ORDER BY born")
                            + ")",
                        a,
                        from,
                        60)),
            () ->
                named(
                    numbered(
                        "COUNT(*) OVER (ORDER BY born ROWS UNBOUNDED PRECEDING)", a, from, 60)),
            () ->
                named(
                    "SELECT * FROM wide WHERE id IN (SELECT id FROM (SELECT id, email"
                        + from
                        + limit()
                        + ") cut)"),
            () ->
                dice.isOn(Engine.MARIADB)
                    ? named(numbered("@n:=@n+1", a, from + ", (SELECT @n:=0) first", 60))
                    : named("SELECT DISTINCT ON (born, grp) *" + from),
            () -> named("SELECT DISTINCT *" + from + limit()),
            () -> named("SELECT *" + from + " FETCH FIRST 70 ROWS ONLY"),
            () ->
                named(
                    "(SELECT *"
                        + from
                        + " WHERE id < 900) UNION (SELECT * FROM heap WHERE id > 1700)"
                        + limit()),
            () ->
                named(
                    numbered(
                        "ROW_NUMBER() OVER all_rows",
                        a,
                        from + " WINDOW all_rows AS (PARTITION BY grp)",
                        5)),
            () ->
                named(
                    "SELECT * FROM wide WHERE id IN (SELECT m FROM (SELECT MAX(id) AS m"
                        + from
                        + " GROUP BY price"
                        + limit()
                        + ") cut)"),
            () ->
                named(
                    "SELECT MIN(id) AS id, "
                        + (dice.isOn(Engine.MARIADB)
                            ? "GROUP_CONCAT(email)"
                            : "STRING_AGG(email, ',')")
                        + " AS email, MIN(price) AS price, MIN(pad) AS pad"
                        + from
                        + " GROUP BY born, grp"),
            () -> dice.refusable(dice.any("capped_view", "capped_view", "random_view"))));
  }

  String limit() {
    String count = dice.value(1 + dice.below(dice.oneIn(2) ? 12 : 300));
    return dice.oneIn(3)
        ? " LIMIT " + count + " OFFSET " + dice.value(dice.below(40))
        : " LIMIT " + count;
  }

  private static String numbered(String number, String alias, String from, int most) {
    return "SELECT id, grp, email, name, score, price, born, seen, vip, pad FROM (SELECT %s.*, %s AS place%s) numbered WHERE place <= %d"
        .formatted(alias, number, from, most);
  }

  /** H2 loses the parameters of a WITH entry that is read through a subquery. */
  String named(String query) {
    if (!dice.oneIn(3) || (dice.isOn(Engine.H2) && query.contains("?>"))) {
      return "(" + query + ")";
    }
    String name = "c" + dice.name();
    commonTables.add(name + " AS (" + query + ")");
    return name;
  }
}
