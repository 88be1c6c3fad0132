package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.hint.HintComment;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The hint comments of a statement, each with the token that it follows. */
final class PlacedHints {
  private final Tokens tokens;
  private final Map<Integer, Map<String, String>> optionsAfter = new TreeMap<>();
  private final Splice removed;

  PlacedHints(Tokens tokens) {
    this.tokens = tokens;
    removed = new Splice(tokens);
    for (Tokens.Comment comment : tokens.comments()) {
      Token token = comment.token();
      HintComment hint = HintComment.read(token.text());
      if (hint != null) {
        Map<String, String> options =
            optionsAfter.computeIfAbsent(owner(comment), unused -> new LinkedHashMap<>());
        hint.options().forEach((name, value) -> HintComment.put(options, name, value));
        removed.replaceCharacters(token.start(), token.end(), Sql.of(hint.remainder()));
      }
    }
  }

  /** Frameworks put their comment before the statement, so a hint may lead its block too. */
  private int owner(Tokens.Comment comment) {
    int next = comment.after() + 1;
    if (tokens.get(next).is("SELECT") || comment.after() >= 0) {
      return tokens.get(next).is("SELECT") ? next : comment.after();
    }
    return tokens
        .outermost(tokens.all())
        .filter(i -> tokens.get(i).isAny("SELECT", "UPDATE", "DELETE"))
        .findFirst()
        .orElse(comment.after());
  }

  boolean isEmpty() {
    return optionsAfter.isEmpty();
  }

  Set<Integer> precedingTokens() {
    return optionsAfter.keySet();
  }

  @Nullable Map<String, String> after(int token) {
    return optionsAfter.get(token);
  }

  Splice removed() {
    return removed;
  }

  /** A hint that has become a plain comment would turn into a full bill without a word. */
  void rejectBroken() {
    for (Tokens.Comment comment : tokens.comments()) {
      // A comment elsewhere may be prose, or a hint that the user has put aside.
      if (tokens.get(comment.after()).isAny("SELECT", "DISTINCT")) {
        HintComment.rejectIfBroken(comment.token().text().replaceFirst("(?s)^/\\*\\+.*", ""));
      } else if (comment.after() < 0 || tokens.get(comment.after() + 1).is("SELECT")) {
        HintComment.rejectIfEscaped(comment.token().text());
      }
    }
    for (int i = 0; i < tokens.all().to(); i++) {
      if (tokens.get(i).is("SELECT") && tokens.get(i + 1).is("/")) { // SELECT / * + APPROX
        throw HintComment.broken();
      }
    }
  }
}
