package dev.winnow.calcite.internal.lex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The user's statement with some stretches replaced. All else is kept character for character. */
public final class Splice {
  /**
   * A place after a token where SQL can be added.
   *
   * @param rank orders the slots after one token
   * @param scope what a span must hold for the additions to be part of it
   * @param opening stands before the first addition, and {@code separator} before each other one
   */
  public record Slot(int after, int rank, Span scope, String opening, String separator) {}

  /**
   * Characters. Of those that start together, an empty stretch is written first, and then the
   * longest.
   */
  private record Stretch(int start, int end, int rank) {
    static final Comparator<Stretch> ORDER =
        Comparator.comparingInt(Stretch::start)
            .thenComparing(stretch -> stretch.end > stretch.start)
            .thenComparingInt(stretch -> -stretch.end)
            .thenComparingInt(Stretch::rank);
  }

  private final Tokens tokens;
  private final Map<Stretch, Sql> edits;
  private final Map<Slot, List<Sql>> additions;

  public Splice(Tokens tokens) {
    this(tokens, new HashMap<>(), new HashMap<>());
  }

  private Splice(Tokens tokens, Map<Stretch, Sql> edits, Map<Slot, List<Sql>> additions) {
    this.tokens = tokens;
    this.edits = edits;
    this.additions = additions;
  }

  public Splice copy() {
    return new Splice(tokens, new HashMap<>(edits), new HashMap<>(additions));
  }

  /** Replaces tokens. The spaces keep the replacement from running into its neighbours. */
  public void replace(Span span, Sql replacement) {
    int start = tokens.get(span.from()).start();
    replaceCharacters(start, tokens.get(span.last()).end(), pad(start, replacement, span));
  }

  public void replaceCharacters(int start, int end, Sql replacement) {
    edits.put(new Stretch(start, end, 0), replacement);
  }

  /**
   * Replaces a condition inside any parentheses round it, so that the edit holds with and without
   * them.
   */
  public void replaceCondition(Span condition, Sql replacement) {
    replace(tokens.withoutParentheses(condition), replacement);
  }

  public void restoreCondition(Span condition) {
    Span span = tokens.withoutParentheses(condition);
    edits.remove(new Stretch(tokens.get(span.from()).start(), tokens.get(span.last()).end(), 0));
  }

  /** Adding the same SQL again changes nothing. */
  public void add(Slot slot, Sql addition) {
    additions.put(
        slot, Stream.concat(added(slot).stream(), Stream.of(addition)).distinct().toList());
  }

  public List<Sql> added(Slot slot) {
    return additions.getOrDefault(slot, List.of());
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
    List<Sql.Part> parts = new ArrayList<>();
    int position = start;
    for (Map.Entry<Stretch, Sql> edit : editsIn(span, start, end).entrySet()) {
      if (edit.getKey().start() >= position) { // else it lies within a larger edit
        parts.add(new Sql.Text(tokens.sql().substring(position, edit.getKey().start())));
        parts.addAll(edit.getValue().parts());
        position = edit.getKey().end();
      }
    }
    parts.add(new Sql.Text(tokens.sql().substring(position, end)));
    return new Sql(parts);
  }

  private Map<Stretch, Sql> editsIn(Span span, int start, int end) {
    Map<Stretch, Sql> applying = new TreeMap<>(Stretch.ORDER);
    for (int i = span.from(); i < span.to(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == Token.Kind.PARAMETER || token.kind() == Token.Kind.QUESTION_MARK) {
        Sql.Part mark =
            token.kind() == Token.Kind.PARAMETER
                ? new Sql.Parameter(token.parameter())
                : new Sql.QuestionMark();
        applying.put(new Stretch(token.start(), token.end(), 0), new Sql(List.of(mark)));
      }
    }
    edits.forEach(
        (stretch, replacement) -> {
          if (stretch.start() >= start && stretch.end() <= end) {
            applying.put(stretch, replacement);
          }
        });
    additions.forEach(
        (slot, added) -> {
          if (span.contains(slot.scope())) {
            int position = tokens.get(slot.after()).end();
            applying.put(
                new Stretch(position, position, slot.rank()),
                Sql.fill("{}{} ", slot.opening(), Sql.join(slot.separator(), added)));
          }
        });
    return applying;
  }
}
