package dev.winnow.it.differential;

import dev.winnow.it.support.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Generates conditions over one source, which has the columns of {@code wide}. */
final class Conditions {
  private final Dice dice;
  private final String q;

  Conditions(Dice dice, String alias) {
    this.dice = dice;
    this.q = alias + ".";
  }

  /** A whole WHERE clause with at least one call. */
  String where() {
    List<String> parts = new ArrayList<>(List.of(expensive(dice.below(3))));
    for (int count = dice.below(3); count > 0; count--) {
      parts.add(dice.below(parts.size() + 1), dice.oneIn(5) ? expensive(0) : cheap());
    }
    return String.join(
        dice.any(" AND ", " and ", "\nAND ", " /* AND f(x) */ AND ", " -- it's\n AND "), parts);
  }

  /** Holds for every row, so that the result does not depend on which rows a source picks. */
  String alwaysTrue() {
    return dice.any(
            "(odd_text(%1$semail) OR NOT odd_text(%1$semail))",
            "odd_text(%1$semail) IS NOT NULL",
            "fifth(%1$sid) >= 0",
            "tag_of(%1$sid) <> 'none'",
            "cents(%1$sprice) BETWEEN 0 AND 6")
        .formatted(q);
  }

  String cheap() {
    return dice.oneOf(
        List.of(
            () -> q + "id <= " + dice.value(50 + dice.below(900)),
            () -> q + "grp " + dice.any("=", "<", ">=") + " " + dice.value(dice.below(17)),
            () -> q + "grp IN (1, 2, " + dice.value(dice.below(17)) + ")",
            () -> q + "email > " + dice.value(dice.any("1", "1k", "m", "y")),
            () ->
                q
                    + "name "
                    + dice.any("=", "<>", "LIKE")
                    + " "
                    + dice.value(dice.any("Ann", "it's", "Zoë", "a?b")),
            () -> q + "price BETWEEN 20 AND " + dice.value(20 + dice.below(200)),
            () -> dice.any(q + "vip", "(NOT " + q + "vip)", q + "vip IS NULL", q + "grp IS NULL"),
            () ->
                q
                    + "grp IN (SELECT k FROM small WHERE k > "
                    + dice.value(dice.below(8))
                    + dice.any("", " ORDER BY k")
                    + ")",
            () ->
                dice.any("", "NOT ")
                    + "EXISTS (SELECT 1 FROM small WHERE k = "
                    + q
                    + "grp"
                    + dice.any("", " LIMIT 1")
                    + ")"));
  }

  private String expensive(int depth) {
    if (depth == 0) {
      return test();
    }
    return dice.oneOf(
        List.of(
            () -> "(" + expensive(depth - 1) + " OR " + expensive(depth - 1) + ")",
            () -> "(" + expensive(depth - 1) + " AND " + expensive(depth - 1) + ")",
            () -> "(" + cheap() + " OR " + expensive(depth - 1) + ")",
            () -> "(" + cheap() + " AND " + test() + " OR " + test() + ")",
            () -> "NOT (" + expensive(depth - 1) + ")"));
  }

  private String test() {
    return dice.oneOf(
        List.of(
            this::truth,
            () -> "NOT " + truth(),
            () ->
                truth()
                    + dice.any(
                        " IS NULL",
                        " IS NOT NULL",
                        " IS TRUE",
                        " IS NOT TRUE",
                        " IS FALSE",
                        " = TRUE",
                        " = " + q + "vip"),
            () -> "COALESCE(" + truth() + ", " + dice.any("TRUE", "FALSE", q + "vip") + ")",
            () -> "CASE WHEN " + cheap() + " THEN " + truth() + " ELSE " + q + "vip END",
            () -> "is_even(" + number() + ")",
            () -> "CASE WHEN " + truth() + " THEN " + q + "grp ELSE 3 END > 2",
            () -> number() + " " + dice.any("=", "<>", "<", ">=") + " " + dice.value(dice.below(4)),
            () ->
                dice.any("", "NOT ")
                    + number()
                    + dice.any(
                        " IN (0, 2)",
                        " NOT IN (1, NULL)",
                        " BETWEEN 1 AND 2",
                        " NOT BETWEEN 1 AND 3",
                        " = " + q + "grp",
                        " + 1 > 2"),
            () -> number() + " < " + number(),
            () -> "share_of(" + integer() + ") > " + dice.any("0.3", "0.5", q + "price / 300"),
            () ->
                text()
                    + " "
                    + dice.any("=", "<>", "LIKE")
                    + " "
                    + dice.value(dice.any("ab", "AB", "it's", "a%")),
            () ->
                text()
                    + dice.any(
                        " IN ('ab', 'x')",
                        " IN (SELECT tag FROM small WHERE k < 3)",
                        " IS NULL",
                        " = (SELECT tag FROM small WHERE k = 1)"),
            () -> "UPPER(" + text() + ") = 'AB'",
            () ->
                dice.isOn(Engine.MARIADB) && dice.oneIn(20)
                    ? dice.refusable(truth() + " = 'Yes'")
                    : truth()));
  }

  String truth() {
    return dice.oneOf(
        List.of(
            () -> call(dice.any("third", "is_even"), integer()),
            () ->
                call(
                    "odd_text",
                    dice.any(
                        q + "email",
                        q + "name",
                        "UPPER(" + q + "email)",
                        "CONCAT(" + q + "email, 'x')",
                        "COALESCE(" + q + "name, " + q + "email)"))));
  }

  String number() {
    return dice.oneOf(
        List.of(
            () -> call("fifth", integer()),
            () -> call("last_bit", q + "score"),
            () -> call("cents", q + "price"),
            () -> call("day_of", q + "born"),
            () -> call("hour_of", q + "seen")));
  }

  private String text() {
    return call("tag_of", integer());
  }

  String integer() {
    return dice.oneOf(
        List.of(
            () -> q + "id",
            () -> q + "grp",
            () -> q + "id % 97",
            () -> q + "grp + " + dice.value(dice.below(5)),
            () -> "COALESCE(" + q + "grp, " + q + "id)",
            () -> "(SELECT k FROM small WHERE k > " + q + "grp ORDER BY k LIMIT 1)"));
  }

  private String call(String function, String argument) {
    String quoted =
        dice.isOn(Engine.MARIADB)
            ? "`" + function + "`"
            : '"' + (dice.isOn(Engine.H2) ? function.toUpperCase(Locale.ROOT) : function) + '"';
    return dice.any(function, function, function, function.toUpperCase(Locale.ROOT), quoted)
        + "("
        + argument
        + ")";
  }
}
