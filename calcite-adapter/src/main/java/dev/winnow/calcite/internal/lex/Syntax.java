package dev.winnow.calcite.internal.lex;

import java.util.HashSet;
import java.util.Set;

/**
 * The ways in which a backend's SQL departs from the standard's quoting, comments and operators.
 */
public record Syntax(Set<Trait> traits) {
  public static final Syntax STANDARD = Syntax.of();
  public static final Syntax POSTGRESQL =
      Syntax.of(
          Trait.ESCAPE_STRINGS,
          Trait.DOLLAR_QUOTES,
          Trait.NESTED_COMMENTS,
          Trait.QUESTION_OPERATORS);

  /** One departure. */
  public enum Trait {
    /** A backslash escapes the next character of any string. */
    BACKSLASH_ESCAPES,
    /** It does so in {@code E'...'}. */
    ESCAPE_STRINGS,
    /** {@code "..."} is a string, not a name. */
    DOUBLE_QUOTED_STRINGS,
    /** {@code $$...$$} and {@code $tag$...$tag$}. */
    DOLLAR_QUOTES,
    /** Oracle's {@code q'[...]'}. */
    DELIMITED_STRINGS,
    BACKTICK_NAMES,
    BRACKET_NAMES,
    NESTED_COMMENTS,
    /**
     * {@code #} starts a comment, {@code --} needs a space after it, and {@code /*!} holds code.
     */
    MYSQL_COMMENTS,
    SLASH_COMMENTS,
    /** {@code #} starts a comment. */
    HASH_COMMENTS,
    /** A carriage return does not end a line's comment. */
    COMMENTS_END_AT_LINE_FEED,
    /** Three quotes open a string in which single ones need no escape. */
    TRIPLE_QUOTES,
    /** The empty string is NULL. */
    EMPTY_STRING_IS_NULL,
    /** {@code NOT a = b} is {@code (NOT a) = b}. */
    TIGHT_NOT,
    /** Text may be compared with a number, and a word then counts as 0 or never matches. */
    TEXT_COMPARES_WITH_NUMBERS,
    /** {@code &&} is AND, and XOR is an operator. */
    MYSQL_LOGIC,
    /** {@code ||} is OR. */
    PIPES_ARE_OR,
    /** {@code ?} is an operator too, written {@code ??} in a prepared statement. */
    QUESTION_OPERATORS,
    /** ANY and SOME are aggregates, except after a comparison. */
    AGGREGATE_ANY,
    /** With several arguments, MIN and MAX are no aggregates. */
    SCALAR_MIN_AND_MAX,
    /** A WITH entry may read those after it. */
    WITH_LOOKS_AHEAD,
    /** A name in double quotes that means no column is a string. */
    UNKNOWN_NAMES_ARE_STRINGS,
    /** {@code ?1} and {@code $1}. */
    NUMBERED_PARAMETERS,
    /** {@code :name}, {@code @name} and {@code $name}. */
    NAMED_PARAMETERS
  }

  public Syntax {
    traits = Set.copyOf(traits);
  }

  public static Syntax of(Trait... traits) {
    return new Syntax(Set.of(traits));
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public Syntax with(Trait trait, boolean present) {
    Set<Trait> changed = new HashSet<>(traits);
    if (present) {
      changed.add(trait);
    } else {
      changed.remove(trait);
    }
    return new Syntax(changed);
  }
}
