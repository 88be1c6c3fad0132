package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import java.util.List;
import java.util.stream.Stream;

/** A condition, taken apart only as far as it calls an expensive function. */
public sealed interface Term {
  /** The conditions that are not taken further apart. */
  default Stream<Span> leaves() {
    if (this instanceof Not not) {
      return not.term().leaves();
    }
    if (this instanceof And || this instanceof Or) {
      return (this instanceof And and ? and.terms() : ((Or) this).terms())
          .stream().flatMap(Term::leaves);
    }
    return Stream.of(this instanceof Cheap cheap ? cheap.span() : ((Test) this).span());
  }

  /** Terms joined by AND. */
  record And(List<Term> terms) implements Term {}

  /** Terms joined by OR. */
  record Or(List<Term> terms) implements Term {}

  /** NOT before a term. */
  record Not(Term term) implements Term {}

  /** A condition with no call, which the backend computes. */
  record Cheap(Span span) implements Term {}

  /** A predicate with calls in it, such as {@code f(x) > 0.7}. */
  record Test(Span span, List<Call> calls) implements Term {}
}
