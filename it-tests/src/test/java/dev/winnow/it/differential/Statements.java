package dev.winnow.it.differential;

import dev.winnow.it.differential.Generated.Comparison;
import dev.winnow.it.support.Engine;
import java.util.List;

/** Generates a statement from a seed. Those with a function in WHERE alone are made here. */
final class Statements {
  private final Dice dice;
  private final Sources sources;
  private final SessionChange session;
  private final Conditions on;

  private Statements(Engine engine, long seed) {
    dice = new Dice(engine, seed);
    sources = new Sources(dice);
    session = SessionChange.any(dice);
    on = new Conditions(dice, "s");
  }

  static Generated of(Engine engine, long seed) {
    return new Statements(engine, seed).any();
  }

  private Generated any() {
    return dice.oneOf(
        List.of(
            this::rows,
            this::rows,
            this::page,
            this::groups,
            this::join,
            this::subquery,
            this::setOperation,
            this::overOpenSource,
            this::overOpenSource,
            this::approximate,
            this::change,
            this::elsewhere,
            this::elsewhere,
            this::elsewhere,
            this::elsewhere,
            this::elsewhere,
            this::wrapped,
            this::wrapped,
            this::wrapped,
            this::wrapped));
  }

  private Generated elsewhere() {
    return finished(new Places(dice, sources).any());
  }

  private Generated wrapped() {
    return finished(new Wrappers(dice, sources).any());
  }

  private Generated finished(Query query) {
    return switch (query.shape()) {
      case WRITE -> write(query.sql(), Comparison.SAME_CHANGE);
      case SORTED -> dice.statement(query.sql(), Comparison.SAME_ORDER, session);
      case OPEN_ORDER ->
          session.cutsResults()
              ? dice.statement(query.sql() + " ORDER BY 1, 2", Comparison.SAME_ORDER, session)
              : dice.statement(query.sql(), Comparison.SAME_ROWS, session);
    };
  }

  private Generated rows() {
    return listing(
        select()
            + dice.any(
                "s.id",
                "s.id, s.email, s.price",
                "s.id, s.pad",
                "s.*",
                "s.id, s.name, COUNT(*) OVER (PARTITION BY s.grp) AS n")
            + filtered(),
        "1");
  }

  private Generated page() {
    String query = select() + dice.any("s.id", "s.id, s.email AS address", "s.*") + filtered();
    return dice.oneIn(3)
        ? statement(query + sources.limit(), Comparison.SAME_COUNT)
        : statement(
            query
                + " ORDER BY "
                + dice.any("", "s.grp DESC, ", "s.price, ", "s.seen, s.vip, ", "s.email, ")
                + dice.any("s.id", "1 DESC")
                + sources.limit(),
            Comparison.SAME_ORDER);
  }

  private Generated groups() {
    return dice.oneOf(
        List.of(
            () ->
                listing(
                    select()
                        + "COUNT(*) AS n, SUM(s.price) AS total, MAX(s.email) AS last_email"
                        + filtered(),
                    "1"),
            () ->
                listing(
                    select()
                        + "s.grp, COUNT(s.pad) AS n"
                        + filtered()
                        + " GROUP BY s.grp"
                        + dice.any("", " HAVING COUNT(*) > 3"),
                    "1"),
            () -> listing(select() + "DISTINCT s.born" + filtered(), "1")));
  }

  private Generated join() {
    String kind = dice.any(" JOIN ", " LEFT JOIN ", " RIGHT JOIN ");
    // See fewOnH2.
    int depth = dice.isOn(Engine.H2) && !kind.contains("LEFT") ? -1 : dice.below(2);
    String other =
        dice.any(
            kind.contains("LEFT") ? "o.id = s.id - 5" : "s.id = o.id + 5",
            "s.email = o.email",
            "s.grp = o.id");
    String where =
        dice.oneOf(
            List.of(
                on::where,
                () -> new Conditions(dice, "o").where(),
                () -> "third(s.id + o.id) AND " + on.cheap(),
                () -> "(is_even(o.id) IS NULL OR " + on.where() + ")"));
    return listing(
        select()
            + "s.id, o.id AS other, o.born FROM "
            + (depth < 0 ? "wide" : sources.fixed(depth))
            + " s"
            + kind
            + "wide o ON "
            + other
            + " WHERE "
            + where,
        "1, 2");
  }

  private Generated subquery() {
    return dice.oneOf(
        List.of(
            () ->
                listing(
                    "SELECT o.id FROM wide o WHERE "
                        + fewOnH2()
                        + "o.id "
                        + dice.any("IN", "NOT IN")
                        + " ("
                        + select()
                        + "s.id"
                        + filtered()
                        + ")",
                    "1"),
            () ->
                listing(
                    "SELECT k, (" + select() + "COUNT(*)" + filtered() + ") AS n FROM small", "1"),
            () ->
                listing(
                    "SELECT k, m.n FROM small LEFT JOIN ("
                        + select()
                        + "s.grp, COUNT(*) AS n"
                        + filtered()
                        + " GROUP BY s.grp) m ON m.grp = k",
                    "1"),
            () ->
                listing(
                    "SELECT k FROM small WHERE EXISTS (SELECT 1"
                        + filtered()
                        + (dice.oneIn(6) ? " AND s.id = small.k" : "")
                        + ")",
                    "1")));
  }

  private Generated setOperation() {
    return listing(
        select()
            + "s.id"
            + filtered()
            + dice.any(" UNION ", " UNION ALL ", " EXCEPT ", " INTERSECT ")
            + select()
            + "s.id"
            + filtered(),
        "1");
  }

  private Generated overOpenSource() {
    String block = " FROM " + sources.open() + " s WHERE " + on.alwaysTrue();
    return dice.oneOf(
        List.of(
            () ->
                listing(
                    select()
                        + "COUNT("
                        + dice.any("*", "s.id", "s.pad", "s.email")
                        + ") AS n"
                        + block,
                    "1"),
            () ->
                listing(
                    "SELECT COUNT("
                        + dice.any("*", "id", "pad")
                        + ") AS n FROM ("
                        + select()
                        + "*"
                        + block
                        + ") outside",
                    "1"),
            () -> statement(select() + "s.id, s.pad" + block, Comparison.SAME_COUNT),
            () ->
                write(
                    dice.isOn(Engine.H2)
                        ? "INSERT INTO dst " + sources.with() + "SELECT -s.id, 0" + block
                        : "DELETE FROM dst WHERE id IN ("
                            + sources.with()
                            + "SELECT s.id"
                            + block
                            + ")",
                    Comparison.SAME_COUNT)));
  }

  private Generated approximate() {
    String hint =
        "/*+ APPROX(precision=1, recall=0.7, rho=0.8"
            + dice.any("", ", group=grp", ", features=(born)")
            + ") */ ";
    return session.cutsResults()
        ? rows()
        : statement("SELECT " + hint + "s.id, s.email" + filtered(), Comparison.SUBSET);
  }

  private Generated change() {
    String source = dice.any("wide", "heap", "plain_view");
    String joined = "s.id = dst.id AND " + on.where();
    String sql =
        dice.oneOf(
            List.of(
                () -> {
                  String rest = filtered();
                  return "DELETE FROM dst WHERE "
                      + fewOnH2()
                      + "id IN ("
                      + sources.with()
                      + "SELECT s.id"
                      + rest
                      + ")";
                },
                () ->
                    dice.isOn(Engine.MARIADB)
                        ? "DELETE FROM dst WHERE fifth(id) = mark ORDER BY mark DESC, id LIMIT "
                            + dice.value(1 + dice.below(40))
                        : "DELETE FROM dst WHERE fifth(id) = mark",
                () -> {
                  String rest = filtered();
                  return "INSERT INTO dst " + sources.with() + "SELECT s.id + 10000, 7" + rest;
                },
                () ->
                    "UPDATE dst SET mark = mark + "
                        + dice.value(2)
                        + " WHERE "
                        + dice.any(
                            "third(id)", "tag_of(id + mark) = 'ab'", "fifth(id) = mark OR id < 9"),
                () ->
                    dice.isOn(Engine.H2)
                        ? "DELETE dst WHERE third(id)"
                        : "DELETE FROM dst USING "
                            + (dice.isOn(Engine.MARIADB) ? "dst, " : "")
                            + source
                            + " s WHERE "
                            + joined,
                () ->
                    dice.isOn(Engine.H2)
                        ? "DELETE FROM dst WHERE NOT third(id)"
                        : (dice.isOn(Engine.MARIADB)
                                ? "UPDATE dst, " + source + " s SET mark = s.grp WHERE "
                                : "UPDATE dst SET mark = s.grp FROM " + source + " s WHERE ")
                            + joined));
    return write(sql, Comparison.SAME_CHANGE);
  }

  /** H2 may run a subquery again for each row round it, which takes minutes. */
  private String fewOnH2() {
    return dice.isOn(Engine.H2) ? "id < 12 AND " : "";
  }

  private String select() {
    return dice.any("SELECT ", "select ", "SELECT /*+ EXACT */ ");
  }

  private String filtered() {
    return " FROM " + sources.fixed(dice.below(5) / 2) + " s WHERE " + on.where();
  }

  private Generated listing(String query, String fullOrder) {
    return session.cutsResults() || dice.oneIn(3)
        ? statement(query + " ORDER BY " + fullOrder, Comparison.SAME_ORDER)
        : statement(query, Comparison.SAME_ROWS);
  }

  private Generated statement(String query, Comparison comparison) {
    return dice.statement(sources.with() + query, comparison, session);
  }

  private Generated write(String sql, Comparison comparison) {
    return dice.statement(sql, comparison, session);
  }
}
