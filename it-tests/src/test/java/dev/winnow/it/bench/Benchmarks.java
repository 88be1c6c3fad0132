package dev.winnow.it.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The entry point of {@code ./benchmark}. */
public final class Benchmarks {
  private static final String USAGE =
      """
      Usage: ./benchmark NAME
        calls [SEEDS [TABLE...]]  calls, precision, recall and how often the promise held
        extras                    budget, LIMIT, no signal, and the paper's own figures
        misleading                a group or a score that says little, and a budget with no signal
        text [SEEDS [TABLE...]]   questions about texts, with local embeddings
        words [SEEDS [TABLE...]]  the same without them
        cheap [SEEDS]             a cheaper model in score=
        labels [SEEDS [TABLE...]] predicted labels under accuracy=
        trust [SEEDS [TABLE...]]  trust=ranking
        estimate [TABLE...]       EXPLAIN ESTIMATE against the calls then made
        counts [SEEDS [TABLE...]] the calls of estimates, and how often they held
        paper                     the paper's experiments; writes docs/charts
        planning                  the time that the paper's programs take
        concurrency               wall time with a slow function, and the time to cancel
        files                     loading a million rows of each format, in a heap of 256 MB
        overhead                  a query with a free function against reading the table
        join [SEEDS [SEEDS]]      a join of two shops' products, with trust and without
        neighbours                a trusted join of 20,000 by 20,000, in a heap of 512 MB
        scale                     a million inputs against 100,000, in a heap of 512 MB
        answers                   100,000 distinct texts as a column against 10,000
        large [trino] [RUNS]      a count over 10 or 100 million rows, in a heap of 256 MB
        passthrough               other statements against the bare driver
        gateway                   pgbench beside PgBouncer, and results of 1 GB, in a heap of 128 MB
        stops                     how soon the calls of 200 gateway clients stop, on a server of its own
      The labelled tables are read from $WINNOW_DATA, or else ../shared/data.
      From overhead to gateway they need WINNOW_TEST_POSTGRESQL_URL, and Trino WINNOW_TEST_JAVA25_HOME.\
      """;

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    List<String> rest = Stream.of(arguments).skip(1).toList();
    switch (arguments.length == 0 ? "" : arguments[0]) {
      case "calls" ->
          Calls.table(
              seeds(rest),
              tables(rest).isEmpty()
                  ? Stream.concat(Labelled.NAMES.stream(), Generated.NAMES.stream()).toList()
                  : tables(rest));
      case "extras" -> Calls.extras();
      case "misleading" -> Misleading.run();
      case "text", "words" ->
          TextCalls.filters(seeds(rest), tables(rest), arguments[0].equals("text"));
      case "cheap" -> TextCalls.cheap(seeds(rest));
      case "labels" -> TextCalls.labels(seeds(rest), tables(rest));
      case "trust" -> Trusting.run(seeds(rest), tables(rest));
      case "join" -> Joins.abtBuy(seeds(rest), rest.size() > 1 ? Integer.parseInt(rest.get(1)) : 5);
      case "neighbours" -> Joins.scale();
      case "estimate" -> Calls.estimate(rest);
      case "counts" -> Counts.run(seeds(rest), tables(rest));
      case "large" -> LargeCounts.run(rest);
      case "paper" -> PaperExperiments.run();
      case "planning" -> Timings.planning();
      case "concurrency" -> Timings.concurrency();
      case "overhead" -> Timings.overhead();
      case "files" -> FileLoads.run();
      case "scale" -> Scale.run();
      case "answers" -> TextAnswers.run();
      case "passthrough" -> PassThrough.run();
      case "gateway" -> GatewayLoad.run();
      case "stops" -> GatewayStops.run();
      default -> System.out.println(USAGE);
    }
  }

  private static int seeds(List<String> arguments) {
    return arguments.isEmpty() ? 30 : Integer.parseInt(arguments.get(0));
  }

  private static List<String> tables(List<String> arguments) {
    return arguments.stream().skip(1).toList();
  }

  /** A row of a Markdown table. Fractions get three decimals, and large numbers none. */
  static void print(Object... cells) {
    System.out.println(
        Stream.of(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? String.format(
                            Locale.ROOT, number > 0 && number < 10 ? "%.3f" : "%,.0f", number)
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void head(String... names) {
    System.out.println();
    print((Object[]) names);
    System.out.println("|" + "---|".repeat(names.length));
  }
}
