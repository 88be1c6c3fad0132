package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import java.util.List;

/** A condition, taken apart only as far as it calls an expensive function. */
public sealed interface Term {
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
