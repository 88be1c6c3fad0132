package dev.winnow.calcite.internal.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequestReaderTest {
  private static final List<String> WORDS =
      List.of(
          ("SELECT FROM WHERE AND OR NOT f(x) f(x) f(a,b) winnow_approx(f(x),.9,.9)"
               + " /*+APPROX(recall=.9)*/ t x , = 1 ? WITH AS RECURSIVE UNION EXCEPT IN EXISTS CASE"
               + " END BETWEEN ORDER BY GROUP LIMIT 0 JOIN ON * . ; EXPLAIN UPDATE SET () TOP"
               + " DISTINCT")
              .split(" "));

  private static String soup(SplittableRandom random, int depth) {
    return random
        .ints(random.nextInt(1, 6), 0, WORDS.size() + 5)
        .mapToObj(
            word ->
                word < WORDS.size()
                    ? WORDS.get(word)
                    : depth == 0
                        ? "x"
                        : "("
                            + (word % 2 == 0 ? query(random, depth - 1) : soup(random, depth - 1))
                            + ")")
        .collect(Collectors.joining(" "));
  }

  private static String query(SplittableRandom random, int depth) {
    return "SELECT %s FROM %s WHERE %s f(x) %s"
        .formatted(
            Stream.of("x", "t", "", "")
                .map(plain -> random.nextBoolean() ? plain : soup(random, depth))
                .toArray());
  }

  @Test
  void anyTextIsPassedOnReadOrRefusedWithAdvice() {
    SplittableRandom random = new SplittableRandom(1);
    Vocabulary vocabulary = new Vocabulary(Set.of("f"), name -> false, Map.of());
    int read = 0;
    for (int run = 0; run < 30_000; run++) {
      String sql = (random.nextInt(4) == 0 ? soup(random, 2) + " " : "") + query(random, 2);
      try {
        if (RequestReader.read(new Tokens(sql, Syntax.STANDARD, true), vocabulary)
            instanceof Request.Query query) {
          assertThat(vocabulary.mayConcern(sql)).as(sql).isTrue();
          assertThat(query.parts()).as(sql).isNotEmpty();
          assertThat(query.unhinted().statement().toString())
              .as(sql)
              .doesNotContain("APPROX(recall");
          read++;
        }
      } catch (RuntimeException e) {
        assertThat(e).as(sql).isInstanceOf(WinnowException.class);
      }
    }
    assertThat(read).isGreaterThan(3000);
  }
}
