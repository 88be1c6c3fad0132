package dev.winnow.internal.remote;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a model's yes or no. It must come first and stand by itself, which it does not in "No
 * doubt", and nothing after it may take it back.
 */
final class YesOrNo {
  private static final Pattern DECORATION =
      Pattern.compile("[*_`\"\u201C\u201D\u201E\u00AB\u00BB\\[\\]{}<>]|(?<!\\p{L})'|'(?!\\p{L})");

  private static final Pattern VERDICT =
      Pattern.compile(
          "[\\s(#-]*+(?:(?:the |my )?(?:final )?answer(?: is)?[\\s:(]++)?(yes|no|true|false)"
              + "(?= *+(?:$|[\\n.,;:!()\u3002\u2014\u2013]|- |because |since ))(.*)",
          Pattern.DOTALL);

  private static final Pattern HEDGE =
      Pattern.compile(
          "^\\W*+(?:\\?|(?:but |only )?(?:if|unless)\\b|(?:and|or|but) (?:also"
              + " )?(?:yes|no|not)\\b|not really\\b)|^[.!)\\s]*+\\?|\\b(?:wait\\W*[,.!:]|on second"
              + " thought|correction:|i mean\\b|just kidding|not (?:sure|certain)\\b|unsure\\b|it"
              + " depends|hard to (?:say|tell)|i(?: am|'m) (?:unable|not able)|i"
              + " (?:cannot|can't|won't|don't know|do not know)\\b)"
              + "|^\\W*+(?:maybe|perhaps|possibly)\\W*+$");

  /** Before a noun, as in "there is no refund", the word is no verdict. */
  private static final Pattern LATER_NO =
      Pattern.compile(
          "\\bno\\b(?! ++(?!because |since |it |i |the )[\\p{L}\\p{N}]|-\\p{L})|(?:^\\W*+|[.!,:]"
              + " |answer is |actually )false\\b");

  private static final Pattern LATER_YES =
      Pattern.compile("\\byes\\b|(?:^\\W*+|[.!,:] |answer is |actually )true\\b");

  private YesOrNo() {}

  static Optional<Boolean> read(String content) {
    String plain =
        content
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\u2018\u2019]", "'")
            .replaceAll("\\h|\\r", " ");
    Matcher verdict = VERDICT.matcher(DECORATION.matcher(plain).replaceAll("").strip());
    if (!verdict.matches()) {
      return Optional.empty();
    }
    boolean yes = verdict.group(1).matches("yes|true");
    String rest = verdict.group(2);
    boolean isTakenBack =
        HEDGE.matcher(rest).find() || (yes ? LATER_NO : LATER_YES).matcher(rest).find();
    return isTakenBack ? Optional.empty() : Optional.of(yes);
  }
}
