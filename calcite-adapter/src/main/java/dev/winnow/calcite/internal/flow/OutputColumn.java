package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A column of a subquery, as far as the text tells which. In doubt it takes a name for its own.
 *
 * @param names those that it may have, in lower case; null for any
 * @param isUnnamed whether the backend makes up its name
 * @param place from 1; unless {@code isPlaceKnown}, the least that it can be
 */
public record OutputColumn(
    @Nullable Set<String> names, boolean isUnnamed, int place, boolean isPlaceKnown) {
  static final OutputColumn ANY = new OutputColumn(null, true, 1, false);

  private static final Pattern MADE_UP =
      Pattern.compile(
          "(?s).*[^\\p{L}\\p{N}_].*|(_?col(umn)?|name_exp_|_unnamed_)\\d+|case|array|row|exists");

  /** Some backends tell two columns of one name apart by a number. */
  private static final Pattern NUMBERED = Pattern.compile("[_:]\\d+$");

  static OutputColumn of(Tokens tokens, SelectList list, int index) {
    SelectItem item = list.items().get(index);
    boolean isPlaceKnown = !list.hasStarBefore(tokens, index);
    if (item.alias() != null || tokens.isDottedName(item.span())) {
      return new OutputColumn(
          Set.of(item.alias() != null ? item.alias() : tokens.get(item.span().last()).name()),
          false,
          index + 1,
          isPlaceKnown);
    }
    boolean isOneCall =
        tokens.get(item.span().from() + 1).is("(")
            && tokens.next(item.span().from() + 1) == item.span().to()
            && !tokens.get(item.span().from()).isAny("CAST", "TRY_CAST");
    Span naming = isOneCall ? Span.of(item.span().from()) : item.span();
    return new OutputColumn(
        naming
            .indexes()
            .mapToObj(tokens::get)
            .filter(Token::isName)
            .map(Token::name)
            .collect(Collectors.toSet()),
        true,
        index + 1,
        isPlaceKnown);
  }

  boolean mayBeCalled(String name) {
    return names == null
        || names.contains(name)
        || names.contains(withoutNumber(name))
        || (isUnnamed && MADE_UP.matcher(name).matches());
  }

  public static String withoutNumber(String name) {
    return NUMBERED.matcher(name).replaceFirst("");
  }

  boolean mayBeAt(long ordinal) {
    return isPlaceKnown ? ordinal == place : ordinal >= place;
  }

  /** Under a list of names such as {@code q (a, b)}, which may be shorter than the row. */
  OutputColumn renamedBy(Tokens tokens, Span columnList) {
    List<Span> list = tokens.splitAtCommas(columnList);
    if (list.size() < place) {
      return this;
    }
    return isPlaceKnown
        ? new OutputColumn(
            Set.of(tokens.get(list.get(place - 1).from()).name()), false, place, true)
        : new OutputColumn(null, true, place, false);
  }

  /** As a star hands it on, after this many other items. */
  OutputColumn after(int items, boolean isCountExact) {
    return new OutputColumn(
        names, isUnnamed, isCountExact ? place + items : items + 1, isPlaceKnown && isCountExact);
  }
}
