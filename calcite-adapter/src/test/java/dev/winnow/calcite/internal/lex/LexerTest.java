package dev.winnow.calcite.internal.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties of the lexer. */
class LexerTest {
  private static final List<String> PIECES =
      List.of(
          "'", "\"", "`", "$$", "$a$", "--", "/*", "*/", "/*+", "#", "\\", "\n", " ", "(", ")", "[",
          "]", "?", "??", "$1", ":n", "E'", "q'", "f", "1e", ".", "é", ";", "<->", "\u00A0");

  private static Syntax anySyntax(SplittableRandom random) {
    return new Syntax(
        Stream.of(Syntax.Trait.values())
            .filter(trait -> random.nextBoolean())
            .collect(Collectors.toSet()));
  }

  private static String noise(SplittableRandom random) {
    return random
        .ints(random.nextInt(30), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  @Test
  void tokensCoverAllButSpaceInOrder() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 20_000; run++) {
      String sql = noise(random);
      Lexer lexer = new Lexer(sql, anySyntax(random), random.nextBoolean());
      int position = 0;
      for (Token token = lexer.next(); token != null; token = lexer.next()) {
        assertThat(sql.substring(position, token.start())).as(sql).matches("[\\s\u00A0]*");
        assertThat(token.end()).as(sql).isGreaterThan(token.start());
        position = token.end();
      }
      assertThat(sql.substring(position)).as(sql).matches("[\\s\u00A0]*");
    }
  }

  @Test
  void whateverIsQuotedIsOneToken() {
    SplittableRandom random = new SplittableRandom(2);
    for (int run = 0; run < 20_000; run++) {
      Syntax syntax = anySyntax(random).with(Syntax.Trait.TRIPLE_QUOTES, false);
      String body = noise(random).replace("'", "''");
      String literal =
          "'"
              + (syntax.has(Syntax.Trait.BACKSLASH_ESCAPES) ? body.replace("\\", "\\\\") : body)
              + "'";
      Tokens tokens = new Tokens("SELECT " + literal + " FROM t", syntax, true);

      assertThat(tokens.all().size()).as(literal).isEqualTo(4);
      assertThat(tokens.get(1).text()).isEqualTo(literal);
    }
  }

  @Test
  void statementWithNoEditComesBackAsItWas() {
    SplittableRandom random = new SplittableRandom(3);
    for (int run = 0; run < 20_000; run++) {
      String sql = noise(random).replaceAll("[?$:]", "");

      assertThat(new Splice(new Tokens(sql, anySyntax(random), false)).statement())
          .hasToString(sql);
    }
  }

  /** Work that grew with the square of a million would not end. */
  @ParameterizedTest
  @ValueSource(strings = {"/*", "(", "$a", "$a$ ", "'", "-", "<", "1e", "q'[", "\\'"})
  @Timeout(120)
  void endsOnAMillionRepeats(String piece) {
    Tokens tokens = new Tokens(piece.repeat(1_000_000), Syntax.of(Syntax.Trait.values()), true);

    assertThat(tokens.all().size() + tokens.comments().size()).isPositive();
  }
}
