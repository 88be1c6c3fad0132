package dev.winnow.it.estimate;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/** A function of each kind over the ids of a table of sales. The column grp says much of each. */
final class Sales implements AutoCloseable {

  final List<CountedFunction> functions =
      List.of(
          CountedFunction.of("hit", Sales::isHit),
          function(
              "stars",
              FunctionOptions.defaults().withReturns(ReturnType.INTEGER).withRange(1, 5),
              id -> id % 50 == 7 ? null : 1 + (long) (5 * score(id))),
          function(
              "score",
              FunctionOptions.defaults().withReturns(ReturnType.DOUBLE).withRange(0, 1),
              Sales::score),
          function(
              "topic",
              FunctionOptions.defaults()
                  .withReturns(ReturnType.TEXT)
                  .withChoices(List.of("billing", "it's late", "other")),
              id ->
                  id % 10 == 9
                      ? null
                      : List.of("billing", "it's late", "other").get((int) (3 * score(id)))),
          function(
              "mood",
              FunctionOptions.defaults().withReturns(ReturnType.TEXT),
              id -> id % 10 < 3 ? "calm" : "mood " + id % 97),
          function(
              "unbounded",
              FunctionOptions.defaults().withReturns(ReturnType.DOUBLE),
              Sales::score));

  static TestDatabase tables(Engine engine, int rows) throws SQLException {
    String day = engine == Engine.SQLITE ? "" : "DATE ";
    return new TestDatabase(engine)
        .withNumbers(rows)
        .with(
            "CREATE TABLE sales (id INTEGER, grp INTEGER, region VARCHAR(9), sold DATE, qty"
                + " INTEGER, amount DECIMAL(10, 2), weight DOUBLE PRECISION)",
            "INSERT INTO sales SELECT id, grp, CASE WHEN id % 7 < 3 THEN 'north' WHEN id % 7 < 5"
                + " THEN 'south' END, CASE WHEN id % 11 < 4 THEN "
                + day
                + "'2026-01-05' WHEN id % 11 < 7 THEN "
                + day
                + "'2026-01-20' ELSE "
                + day
                + "'2026-02-07' END, 1 + (id % 23) % 5, CASE WHEN id % 13 > 0 THEN 5 + (id % 101) *"
                + " 1.25 END, 1 + (id % 17) * 0.3 FROM t",
            "CREATE TABLE regions (region VARCHAR(9), boss VARCHAR(9))",
            "INSERT INTO regions VALUES ('north', 'a'), ('north', 'b'), ('south', 'b'), ('south',"
                + " 'b'), ('west', 'c')");
  }

  static boolean isHit(long id) {
    return new SplittableRandom(id).nextDouble() < (id % 10 < 4 ? 0.9 : 0.15);
  }

  int calls() {
    return functions.stream().mapToInt(CountedFunction::calls).sum();
  }

  void forget() {
    functions.forEach(CountedFunction::reset);
  }

  @Override
  public void close() {
    functions.forEach(CountedFunction::close);
  }

  private static double score(long id) {
    return (id % 10 + 10 * new SplittableRandom(-id).nextDouble()) / 19.001;
  }

  private static CountedFunction function(
      String name, FunctionOptions options, LongFunction<Object> answer) {
    return new CountedFunction(name, options, arguments -> answer.apply((Long) arguments.get(0)));
  }
}
