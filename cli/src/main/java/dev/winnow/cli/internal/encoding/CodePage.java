package dev.winnow.cli.internal.encoding;

import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A legacy encoding, and how odd a text looks in it.
 *
 * @param alphabets of the languages that are written in it
 * @param detectedAs what ICU's detector calls it
 */
record CodePage(
    Charset charset, List<UnicodeSet> alphabets, String detectedAs, boolean isMultibyte) {
  private static final Pattern FOREIGN_WORD =
      Pattern.compile("[a-zA-Z]*+[^\\x00-\\x7f][a-zA-Z[^\\x00-\\x7f]]*+");

  /** Marks that stand between letters, and those that stand beside a word or alone. */
  private static final UnicodeSet INNER_MARKS =
      new UnicodeSet("[\u2019\u2018\u201C\u201D\u00B4\u2013\u2014\u2026\u00B7\u00A0\u00AD]")
          .freeze();

  private static final UnicodeSet OUTER_MARKS =
      new UnicodeSet(
              "[\u201E\u00AB\u00BB\u00A1\u00BF\u20AC\u00A3\u00A5\u00A2\u00B0\u00BA\u00AA\u00A7\u00A9\u00AE\u2122\u2022\u00B1\u00D7\u00BD\u00BC\u00BE\u00B2\u00B3\u00B5\u2116]")
          .freeze();
  private static final UnicodeSet WIDE_MARKS =
      new UnicodeSet(
              "[\u3000-\u3002\u3005\u3008-\u3011\u301C\u30FB\u30FC\uFF01-\uFF5E\uFFE5\u2018-\u201D\u2026\u2014\u00B7]")
          .freeze();

  /** Marks that may stand directly before a word. */
  private static final String OPENING_MARKS = "\u201E\u00AB\u00BB\u00A1\u00BF\u2022\u00B5\u00B0";

  /** Possible in the West, but far more often a Turkish or Central European letter in its place. */
  private static final Pattern UNUSUAL =
      Pattern.compile(
          "[\u00FD\u00FE\u00F0\u00DD\u00DE\u00D0]|\u00EC\\p{L}|\u00F1[b-df-hj-np-t]|\u00F5(?!e)|\u00C8\\p{Ll}");

  /** Latin letters with a mark that are words by themselves. */
  private static final String SHORT_WORDS =
      "\u00E0\u00E1\u00E5\u00E8\u00E9\u00ED\u00F3\u00F6\u00F8\u012F\u0151";

  static CodePage of(String name, String languages, String detectedAs) {
    return new CodePage(
        Charset.forName(name),
        Stream.of(languages.split(" ", -1))
            .map(
                language ->
                    LocaleData.getExemplarSet(new ULocale(language), UnicodeSet.CASE_INSENSITIVE))
            .map(letters -> new UnicodeSet(letters).add('a', 'z').add('A', 'Z').freeze())
            .toList(),
        detectedAs,
        Charset.forName(name).newEncoder().maxBytesPerChar() > 1);
  }

  /** The words that are not ASCII. */
  List<String> foreignWords(byte[] bytes) {
    return FOREIGN_WORD
        .matcher(new String(bytes, charset))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  /** How many of the bytes give something that no language of this page would write there. */
  double oddity(List<String> words) {
    return words.stream()
            .mapToDouble(word -> oddLetters(word) + oddPlaces(word) + (isUnusual(word) ? 0.5 : 0))
            .sum()
        * (isMultibyte ? 2 : 1);
  }

  private boolean isUnusual(String word) {
    return detectedAs.contains("1252") && UNUSUAL.matcher(word).find();
  }

  private int oddLetters(String word) {
    return alphabets.stream()
        .mapToInt(
            alphabet -> (int) word.chars().filter(c -> !alphabet.contains(c) && !isMark(c)).count())
        .min()
        .orElseThrow();
  }

  private boolean isMark(int c) {
    return isMultibyte
        ? WIDE_MARKS.contains(c)
        : INNER_MARKS.contains(c) || OUTER_MARKS.contains(c);
  }

  private int oddPlaces(String word) {
    int odd = 0;
    for (int i = 0; i < word.length(); i++) {
      char before = i == 0 ? ' ' : word.charAt(i - 1);
      char after = i == word.length() - 1 ? ' ' : word.charAt(i + 1);
      odd += word.charAt(i) >= 0x80 && isOutOfPlace(before, word.charAt(i), after) ? 1 : 0;
    }
    return odd;
  }

  private boolean isOutOfPlace(char before, char c, char after) {
    if (isMark(c)) {
      return !isMultibyte
          && OUTER_MARKS.contains(c)
          && Character.isLetter(after)
          && (Character.isLetter(before) || OPENING_MARKS.indexOf(c) < 0);
    }
    boolean breaksCase =
        (Character.isUpperCase(c) && Character.isLowerCase(before))
            || (Character.isLowerCase(c) && Character.isUpperCase(after));
    if (!isLatin(c)) { // East Asian texts do run into Latin words, but hardly after each character
      return breaksCase
          || ((isLatin(before) || isLatin(after))
              && (!isMultibyte || (before < 0x80 && after < 0x80)));
    }
    return breaksCase
        || (before >= 0x80 && after >= 0x80 && isLatin(before) && isLatin(after))
        || (before == ' ' && after == ' ' && SHORT_WORDS.indexOf(Character.toLowerCase(c)) < 0);
  }

  private static boolean isLatin(char c) {
    return Character.isLetter(c) && Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN;
  }
}
