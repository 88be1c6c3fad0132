package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;
import static dev.winnow.it.bench.Labelled.mean;

import dev.winnow.it.bench.Labelled.Run;
import dev.winnow.it.support.Engine;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** {@code trust=ranking} on every labelled table, and on one that is made for it to fail. */
final class Trusting {
  private Trusting() {}

  static void run(int seeds, List<String> tables) throws IOException, SQLException {
    head("Table", "Calls at 0.8", "Held", "Calls at 0.9", "Recall", "Held");
    for (String name :
        Stream.concat(Labelled.NAMES.stream(), Stream.of(Generated.STRAYS))
            .filter(each -> tables.isEmpty() || tables.contains(each))
            .toList()) {
      try (Labelled table = new Labelled(name, Engine.H2)) {
        row(name, table, ", trust=ranking", seeds);
        if (name.equals(Generated.STRAYS)) {
          row(name + ", with no trust", table, "", seeds);
        }
      }
    }
    for (TextQuestion question : TextQuestion.among(tables)) {
      try (Labelled table = question.load(true)) {
        row(question.toString(), table, ", features=(body), trust=ranking", seeds);
      }
    }
  }

  private static void row(String name, Labelled table, String options, int seeds)
      throws SQLException {
    List<Run> loose = table.runs(Calls.options(Calls.TARGETS.get(0)) + options, seeds);
    List<Run> strict = table.runs(Calls.options(Calls.TARGETS.get(1)) + options, seeds);
    print(
        name,
        mean(loose, Run::calls),
        Labelled.held(loose, 0.8, 0.8),
        mean(strict, Run::calls),
        mean(strict, Run::recall),
        Labelled.held(strict, 0.9, 0.9));
  }
}
