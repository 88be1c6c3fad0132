package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;
import static dev.winnow.it.bench.Labelled.mean;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.Winnow;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.it.bench.Labelled.Run;
import dev.winnow.it.support.CountedFunction;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * The calls that questions about texts take: with embeddings, with a cheaper model, and for labels.
 */
final class TextCalls {
  private static final String BODY = ", features=(body)";
  private static final double CHEAP_PRICE = 1 / 30.0;

  private TextCalls() {}

  static void filters(int seeds, List<String> tables, boolean withEmbeddings)
      throws IOException, SQLException {
    head("Question", "Matches", "Calls at 0.8", "Held", "Calls at 0.9", "Held");
    for (TextQuestion question : TextQuestion.among(tables)) {
      try (Labelled table = question.load(withEmbeddings)) {
        List<Object> cells = new ArrayList<>(List.of(question, (double) table.matchCount()));
        for (Accuracy target : Calls.TARGETS) {
          List<Run> runs = table.runs(Calls.options(target) + BODY, seeds);
          cells.addAll(
              List.of(
                  mean(runs, Run::calls),
                  Labelled.held(runs, target.precision(), target.recall())));
        }
        print(cells.toArray());
      }
    }
  }

  static void labels(int seeds, List<String> tables) throws IOException, SQLException {
    head("Table", "Rows", "Labels", "Calls", "Accuracy", "Held", "Predicted over made");
    for (String name :
        tables.isEmpty() ? List.of("airline_tweets", "emotions", "banking77") : tables) {
      try (Labelled table = new TextQuestion(name, "", "1 = 0").load(true);
          CountedFunction label =
              new CountedFunction(
                  "g",
                  FunctionOptions.defaults().withReturns(ReturnType.TEXT),
                  arguments -> table.answer("label", (Long) arguments.get(0)))) {
        double calls = 0;
        double[] accuracies = new double[seeds];
        for (int seed = 1; seed <= seeds; seed++) {
          label.reset();
          List<String> rows = table.database().rows(labelling(seed));
          accuracies[seed - 1] =
              (double)
                      IntStream.rangeClosed(1, rows.size())
                          .filter(id -> rows.get(id - 1).equals(table.answer("label", id)))
                          .count()
                  / table.rows();
          calls += (double) label.calls() / seeds;
        }
        label.reset();
        double predicted =
            table.database().rows("EXPLAIN ESTIMATE " + labelling(1)).stream()
                .map(row -> row.split("\\|", -1))
                .filter(cells -> cells[11].equals("0.9"))
                .mapToDouble(cells -> Double.parseDouble(cells[4]) + Double.parseDouble(cells[7]))
                .sum();
        print(
            name,
            (double) table.rows(),
            IntStream.rangeClosed(1, table.rows())
                .mapToObj(id -> table.answer("label", id))
                .distinct()
                .count(),
            calls,
            Arrays.stream(accuracies).average().orElseThrow(),
            Arrays.stream(accuracies).filter(accuracy -> accuracy >= 0.9).count() + "/" + seeds,
            predicted / calls);
      }
    }
  }

  private static String labelling(int seed) {
    return "SELECT /*+ APPROX(accuracy=0.9, rho=0.95, seed="
        + seed
        + BODY
        + ") */ g(id) FROM t ORDER BY id";
  }

  static void cheap(int seeds) throws IOException, SQLException {
    head("Question", "Ranked by", "Dear calls", "Cheap calls", "Cost", "Held");
    for (TextQuestion question : TextQuestion.among(List.of("imdb"))) {
      try (Labelled table = question.load(false)) {
        Winnow.register(
            "f",
            arguments -> table.matches(((Long) arguments.get(0)).intValue()),
            FunctionOptions.defaults().withCostPerCall(1));
        rankedBy(question, "words alone", table, seeds, null);
        rankedBy(
            question, "the cheaper model too", table, seeds, id -> table.answer("label_cheap", id));
        rankedBy(
            question,
            "coin flips too",
            table,
            seeds,
            id -> "" + new SplittableRandom(id).nextBoolean());
      }
    }
  }

  private static void rankedBy(
      TextQuestion question, String name, Labelled table, int seeds, LongFunction<String> answer)
      throws SQLException {
    try (CountedFunction cheap =
        new CountedFunction(
            "cheap",
            FunctionOptions.defaults().withReturns(ReturnType.TEXT).withCostPerCall(CHEAP_PRICE),
            arguments -> answer.apply((Long) arguments.get(0)))) {
      List<Run> runs = new ArrayList<>();
      double cheapCalls = 0;
      double cost = 0;
      for (int seed = 1; seed <= seeds; seed++) {
        Winnow.forget("f");
        cheap.reset();
        runs.add(
            table.run(
                table.query(
                    Calls.options(Calls.TARGETS.get(1))
                        + BODY
                        + (answer == null ? "" : ", score=cheap(id)"),
                    seed)));
        cheapCalls += (double) cheap.calls() / seeds;
        cost += table.database().report().cost() / seeds;
      }
      print(
          question,
          name,
          cost - CHEAP_PRICE * cheapCalls,
          cheapCalls,
          cost,
          Labelled.held(runs, 0.9, 0.9));
    }
  }
}
