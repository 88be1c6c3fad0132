package dev.winnow.it.differential;

import dev.winnow.it.support.Engine;
import java.util.List;
import java.util.function.Supplier;

/**
 * Generates statements with a function in some place other than a plain WHERE, and says which calls
 * each needs.
 */
final class Places {
  private final Dice dice;
  private final Sources sources;
  private final Conditions on;

  Places(Dice dice, Sources sources) {
    this.dice = dice;
    this.sources = sources;
    on = new Conditions(dice, "s");
  }

  Query any() {
    return dice.oneOf(
        List.of(
            this::columns,
            this::branch,
            this::branch,
            this::aggregate,
            this::groupKey,
            this::perGroup,
            this::sorted,
            this::window,
            this::join,
            this::join,
            this::correlated,
            this::correlated,
            this::write,
            this::noTable,
            this::openRows));
  }

  private Query columns() {
    String rows = rows();
    String x = on.integer();
    need(x, rows);
    String other =
        dice.oneOf(
            List.of(
                on::truth,
                on::number,
                () -> "fifth(" + on.number() + ")",
                () -> "share_of(s.id)",
                () -> "label_of(" + x + ")"));
    // With a parameter in it, a column's name depends on the driver.
    return open(
        "SELECT s.id, " + named("label_of(" + x + ")", "v") + ", " + named(other, "w") + rows);
  }

  private Query branch() {
    String rows = rows();
    String x = on.integer();
    String a = dice.oneIn(3) ? on.truth() : on.cheap();
    String b = on.cheap();
    String form =
        dice.any(
                "CASE WHEN <a> THEN <v> END",
                "CASE WHEN <a> THEN NULL ELSE <v> END",
                "CASE WHEN <a> THEN NULL WHEN <b> THEN <v> END",
                "CASE WHEN <a> THEN CASE WHEN <b> THEN NULL ELSE <v> END END",
                "CASE s.grp WHEN 1 THEN NULL WHEN 2 THEN <v> WHEN 3 THEN <v> END")
            .replace("<a>", a)
            .replace("<b>", b);
    dice.needs(
        "label_of",
        sources.with(),
        "SELECT " + form.replace("<v>", orMinusOne(x)) + " AS x" + rows,
        true);
    return open("SELECT s.id, " + form.replace("<v>", "label_of(" + x + ")") + " AS v" + rows);
  }

  private Query aggregate() {
    String rows = rows();
    String x = on.integer();
    String call = "label_of(" + x + ")";
    if (!dice.isOn(Engine.MARIADB) && dice.oneIn(3)) {
      String filter = on.cheap();
      need(x, rows + " AND " + filter);
      return open(
          "SELECT s.vip, COUNT("
              + call
              + ") FILTER (WHERE "
              + filter
              + ") AS n"
              + rows
              + " GROUP BY s.vip");
    }
    need(x, rows);
    return open(
        dice.any(
                "SELECT s.grp, MAX(<v>) AS v<rows> GROUP BY s.grp",
                "SELECT COUNT(DISTINCT <v>) AS n, SUM(CASE WHEN <v> = 'a?' THEN s.price END) AS"
                    + " total<rows>",
                "SELECT s.grp, COUNT(*) AS n<rows> GROUP BY s.grp HAVING COUNT(<v>) > 2",
                "SELECT s.born, CASE WHEN COUNT(*) > 3 THEN MIN(<v>) END AS v<rows> GROUP BY"
                    + " s.born")
            .replace("<v>", call)
            .replace("<rows>", rows));
  }

  private Query groupKey() {
    String rows = rows();
    String x = dice.any("s.id", "s.grp", "s.id % 97");
    need(x, rows);
    String key = dice.any("label_of(" + x + ")", "UPPER(label_of(" + x + "))");
    return open(
        "SELECT "
            + key
            + " AS v, COUNT(*) AS n"
            + rows
            + " GROUP BY "
            + dice.any(key, "v", dice.isOn(Engine.H2) ? key : "1")
            + dice.any("", " HAVING COUNT(*) > 1"));
  }

  private Query perGroup() {
    String x = dice.any("s.grp", "MAX(s.id)", "COUNT(*)", "MIN(s.id) + s.grp");
    String groups =
        rows()
            + " GROUP BY s.grp HAVING "
            + dice.any("COUNT(*) > 2", "MAX(s.id) > 700", "s.grp > 4");
    if (dice.oneIn(3)) {
      need(x, groups);
      return open("SELECT s.grp, COUNT(*) AS n" + groups + " AND label_of(" + x + ") <> 'a?'");
    }
    boolean isCut = dice.oneIn(2);
    String rest = groups + (isCut ? " ORDER BY MIN(s.id) DESC" + sources.limit() : "");
    need(x, rest);
    return new Query(
        sources.with() + "SELECT s.grp, label_of(" + x + ") AS v" + rest,
        isCut ? Query.Shape.SORTED : Query.Shape.OPEN_ORDER);
  }

  private Query sorted() {
    String rows = rows();
    String x = dice.any("s.id", "s.grp", "s.id % 97");
    need(x, rows);
    String call = "label_of(" + x + ")";
    return new Query(
        sources.with()
            + dice.any(
                "SELECT s.id" + rows + " ORDER BY " + call,
                "SELECT s.id, "
                    + call
                    + " AS v"
                    + rows
                    + " ORDER BY "
                    + dice.any("v", "2 DESC", call))
            + ", s.id"
            + sources.limit(),
        Query.Shape.SORTED);
  }

  private Query window() {
    String rows = rows();
    if (dice.oneIn(3)) {
      String page = rows + " ORDER BY s.price, s.id" + sources.limit();
      need("s.id", page);
      return new Query(
          sources.with()
              + "SELECT s.id, label_of(s.id) AS v, COUNT(*) OVER (PARTITION BY s.grp) AS n"
              + page,
          Query.Shape.SORTED);
    }
    String x = dice.any("s.id", "s.grp", "LAG(s.id) OVER (PARTITION BY s.grp ORDER BY s.id)");
    need(x, rows);
    return open(
        "SELECT s.id, "
            + (x.startsWith("LAG")
                    ? "<v>"
                    : dice.any(
                        "COUNT(<v>) OVER (ORDER BY s.id)",
                        "COUNT(*) OVER (PARTITION BY <v>)",
                        "RANK() OVER (ORDER BY <v>, s.grp)"))
                .replace("<v>", "label_of(" + x + ")")
            + " AS v"
            + rows);
  }

  private Query join() {
    String kind = dice.any(" JOIN ", " LEFT JOIN ", " RIGHT JOIN ");
    String source = dice.isOn(Engine.H2) ? "wide" : sources.fixed(dice.below(2));
    String tie = dice.any("s.grp = k", "s.id = k + 3", "s.id < 40 AND k < 4");
    String x = dice.any("s.id + k", "s.id", "k");
    String where = on.cheap();
    need(
        x,
        " FROM "
            + source
            + " s JOIN small ON "
            + tie
            + (kind.contains("RIGHT") ? "" : " WHERE " + where));
    return open(
        "SELECT s.id, k FROM "
            + source
            + " s"
            + kind
            + "small ON "
            + tie
            + " AND label_of("
            + x
            + ") <> 'a?' WHERE ("
            + where
            + (kind.contains("RIGHT") ? " OR s.id IS NULL)" : ")"));
  }

  private Query correlated() {
    String source = dice.isOn(Engine.H2) ? "wide" : sources.fixed(dice.below(2));
    String outer = " FROM small WHERE k > " + dice.value(dice.below(10));
    String inner =
        " FROM " + source + " s WHERE s.grp = " + dice.any("k", "small.k") + " AND s.id < 300";
    String x = dice.any("s.id", "s.id + k", "s.id % 97");
    String pairs =
        " FROM small, "
            + source
            + " s WHERE s.grp = k AND s.id < 300 AND"
            + outer.substring(outer.indexOf(" k >"));
    return dice.oneOf(
        List.of(
            () -> {
              need(x, pairs);
              String subquery =
                  "("
                      + dice.any(
                          "SELECT COUNT(label_of(" + x + "))" + inner,
                          "SELECT COUNT(*)" + inner + " AND label_of(" + x + ") = 'a?'")
                      + ")";
              int form = dice.below(4);
              if (form == 0) {
                return open("SELECT k, " + subquery + " AS n" + outer);
              }
              if (form == 1) {
                need(
                    x,
                    pairs
                        + " AND k IN (SELECT k FROM (SELECT k"
                        + outer
                        + " ORDER BY k DESC LIMIT 2) cut)");
                return new Query(
                    sources.with()
                        + "SELECT k, "
                        + subquery
                        + " AS n"
                        + outer
                        + " ORDER BY k DESC LIMIT 2",
                    Query.Shape.SORTED);
              }
              need(x, pairs + " AND k % 3 = 0");
              return open(
                  form == 2
                      ? "SELECT k, CASE WHEN k % 3 = 0 THEN " + subquery + " END AS n" + outer
                      : "SELECT * FROM "
                          + sources.named("SELECT k, " + subquery + " AS n" + outer)
                          + " t WHERE k % 3 = 0");
            },
            () -> {
              dice.needs(
                  "is_wanted", sources.with(), "SELECT " + orMinusOne(x) + " AS x" + pairs, false);
              return open(
                  "SELECT k, tag"
                      + outer
                      + " AND "
                      + dice.any("", "NOT ")
                      + "EXISTS (SELECT 1"
                      + inner
                      + " AND is_wanted("
                      + x
                      + ")"
                      + dice.any("", " AND s.price > 150")
                      + ")");
            },
            () -> {
              String first = inner + " ORDER BY s.price DESC, s.id LIMIT 1)";
              dice.needs(
                  "label_of",
                  sources.with(),
                  "SELECT (SELECT " + x + first + " AS x" + outer,
                  true);
              return open("SELECT k, (SELECT label_of(" + x + ")" + first + " AS v" + outer);
            }));
  }

  private Query write() {
    String mark =
        "CHAR_LENGTH(label_of(<x>))".replace("CHAR_", dice.isOn(Engine.DUCKDB) ? "" : "CHAR_");
    String sql =
        dice.oneOf(
            List.<Supplier<String>>of(
                () -> {
                  String where =
                      " WHERE " + dice.any("id < 300", "third(id)", "mark = 2 AND fifth(id) = 1");
                  need("id + mark", " FROM dst" + where);
                  return "UPDATE dst SET mark = " + mark.replace("<x>", "id + mark") + where;
                },
                () -> {
                  String rows = rows();
                  need("s.id", rows);
                  return "INSERT INTO dst "
                      + sources.with()
                      + "SELECT s.id + 10000, "
                      + mark.replace("<x>", "s.id")
                      + rows;
                },
                () ->
                    "INSERT INTO dst VALUES (-1, "
                        + mark.replace("<x>", "3 + " + dice.value(dice.below(9)))
                        + "), (-2, fifth("
                        + dice.value(dice.below(9))
                        + "))"));
    return new Query(sql, Query.Shape.WRITE);
  }

  private Query noTable() {
    String x = dice.any("7", "3 + 5", "(SELECT MAX(k) FROM small)");
    need(x, "");
    return open(
        "SELECT label_of("
            + x
            + ") AS v, "
            + named("fifth(1 + " + dice.value(dice.below(9)) + ")", "w"));
  }

  /** Whichever rows the backend picks, each has an answer. */
  private Query openRows() {
    String answered =
        "SELECT COUNT(*) AS n, COUNT(v) AS answers FROM (SELECT odd_text(s.email) AS v, s.pad FROM"
            + " ";
    return open(
        dice.oneIn(2)
            ? answered + sources.open() + " s) q"
            : answered
                + sources.fixed(dice.below(2))
                + " s"
                + dice.any("", " ORDER BY s.vip", " ORDER BY s.born, s.name")
                + sources.limit()
                + ") q");
  }

  private String rows() {
    return " FROM "
        + sources.fixed(dice.below(5) / 2)
        + " s WHERE "
        + (dice.oneIn(3) ? "(" + on.where() + "\n)" : on.cheap());
  }

  /** H2 prints a subquery, and works out a constant, in a name. */
  private String named(String expression, String alias) {
    boolean needsAlias =
        expression.contains("?>")
            || (dice.isOn(Engine.H2)
                && (expression.contains("SELECT") || !expression.contains("s.")));
    return expression + (needsAlias || dice.oneIn(2) ? " AS " + alias : "");
  }

  private void need(String argument, String rows) {
    dice.needs("label_of", sources.with(), "SELECT " + orMinusOne(argument) + " AS x" + rows, true);
  }

  static String orMinusOne(String argument) {
    return "COALESCE(" + argument + ", -1)";
  }

  private Query open(String sql) {
    return new Query(sources.with() + sql, Query.Shape.OPEN_ORDER);
  }
}
