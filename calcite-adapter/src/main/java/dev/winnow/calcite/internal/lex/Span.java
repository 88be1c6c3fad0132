package dev.winnow.calcite.internal.lex;

import java.util.stream.IntStream;

/** The tokens from {@code from} up to, but not including, {@code to}. */
public record Span(int from, int to) {
  public static final Span EMPTY = new Span(0, 0);

  public int size() {
    return to - from;
  }

  public boolean isEmpty() {
    return to <= from;
  }

  public int last() {
    return to - 1;
  }

  public boolean contains(int token) {
    return token >= from && token < to;
  }

  public boolean contains(Span other) {
    return other.from >= from && other.to <= to;
  }

  public static Span of(int token) {
    return new Span(token, token + 1);
  }

  /** Without the first and the last token, such as a pair of parentheses. */
  public Span inner() {
    return new Span(from + 1, to - 1);
  }

  public IntStream indexes() {
    return IntStream.range(from, to);
  }
}
