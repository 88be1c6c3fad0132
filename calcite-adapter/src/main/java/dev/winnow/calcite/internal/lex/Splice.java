package dev.winnow.calcite.internal.lex;

import dev.winnow.calcite.internal.lex.Sql.Part;
import dev.winnow.calcite.internal.lex.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The user's statement with some stretches replaced. All else is kept character for character. */
public final class Splice {
  private record Edit(int end, Sql replacement) {}

  private final Tokens tokens;
  private final NavigableMap<Integer, Edit> edits;

  public Splice(Tokens tokens) {
    this(tokens, new TreeMap<>());
  }

  private Splice(Tokens tokens, NavigableMap<Integer, Edit> edits) {
    this.tokens = tokens;
    this.edits = edits;
  }

  public Splice copy() {
    return new Splice(tokens, new TreeMap<>(edits));
  }

  /** Replaces tokens. The spaces keep the replacement from running into its neighbours. */
  public void replace(Span span, Sql replacement) {
    int start = tokens.get(span.from()).start();
    replaceCharacters(start, tokens.get(span.last()).end(), pad(start, replacement, span));
  }

  public void replaceCharacters(int start, int end, Sql replacement) {
    edits.put(start, new Edit(end, replacement));
  }

  public void insertAfter(int token, Sql addition) {
    int position = tokens.get(token).end();
    replaceCharacters(position, position, addition);
  }

  /** A span with the edits inside it applied. */
  public Sql sql(Span span) {
    return span.isEmpty()
        ? Sql.EMPTY
        : render(span, tokens.get(span.from()).start(), tokens.get(span.last()).end());
  }

  /** The whole statement, with the comments before and after it. */
  public Sql statement() {
    return render(tokens.all(), 0, tokens.sql().length());
  }

  private Sql pad(int start, Sql replacement, Span span) {
    int end = tokens.get(span.last()).end();
    boolean touchesLeft = tokens.get(span.from() - 1).end() == start && start > 0;
    boolean touchesRight = tokens.get(span.to()).start() == end && !tokens.get(span.to()).closes();
    return Sql.fill("{}{}{}", touchesLeft ? " " : "", replacement, touchesRight ? " " : "");
  }

  private Sql render(Span span, int start, int end) {
    NavigableMap<Integer, Edit> applying = new TreeMap<>();
    for (int i = span.from(); i < span.to(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == Kind.PARAMETER || token.kind() == Kind.QUESTION_MARK) {
        Part mark =
            token.kind() == Kind.PARAMETER
                ? new Sql.Parameter(token.parameter())
                : new Sql.QuestionMark();
        applying.put(token.start(), new Edit(token.end(), new Sql(List.of(mark))));
      }
    }
    edits
        .subMap(start, true, end, true)
        .forEach(
            (position, edit) -> {
              if (edit.end() <= end) {
                applying.put(position, edit);
              }
            });
    List<Part> parts = new ArrayList<>();
    int position = start;
    for (Map.Entry<Integer, Edit> edit : applying.entrySet()) {
      if (edit.getKey() >= position) { // else it lies within a larger edit
        parts.add(new Sql.Text(tokens.sql().substring(position, edit.getKey())));
        parts.addAll(edit.getValue().replacement().parts());
        position = edit.getValue().end();
      }
    }
    parts.add(new Sql.Text(tokens.sql().substring(position, end)));
    return new Sql(parts);
  }
}
