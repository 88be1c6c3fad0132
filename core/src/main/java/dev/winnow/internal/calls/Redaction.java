package dev.winnow.internal.calls;

import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a service's message fit to show. Services quote keys and rows, often only in part, so any
 * long enough stretch that the message shares with one of them is hidden.
 */
public final class Redaction {
  private static final int LONGEST_READ = 4000;
  private static final int LONGEST_SHOWN = 400;
  private static final int STRETCH_OF_SECRET = 8;
  private static final int STRETCH_OF_ROW = 12;
  private static final int STRETCH_OF_ECHO = 32;

  /** A key, whole or with stars in it, and text in escapes, which no stretch would match. */
  private static final Pattern NEVER_SHOWN =
      Pattern.compile("\\bsk-[\\w.*-]+|\\*{3,}|\\\\u\\p{XDigit}{4}");

  private static final Pattern QUOTED =
      Pattern.compile("(?<!\\w)['\"`\u201C\u2018]([^'\"`\u201D\u2019]+)");

  private final List<String> secrets;
  private final List<String> values = new ArrayList<>();

  public Redaction(Collection<String> secrets, List<List<@Nullable Object>> tuples) {
    this.secrets =
        secrets.stream().filter(secret -> !secret.isBlank()).map(Redaction::folded).toList();
    addValue(tuples);
  }

  /** On one line, of bounded length, and without secrets or the rows' text. */
  public String clean(String message) {
    String text = oneLine(message);
    String folded = folded(text);
    BitSet hidden = secretsIn(text);
    values.forEach(value -> hideWords(folded, value, hidden));
    hideStretches(folded, values, STRETCH_OF_ROW, hidden);
    QUOTED
        .matcher(folded)
        .results()
        .filter(quote -> values.stream().anyMatch(value -> value.contains(quote.group(1))))
        .forEach(quote -> hidden.set(quote.start(1), quote.end(1)));
    String shown = without(hidden, text);
    return shown.length() > LONGEST_SHOWN ? shown.substring(0, LONGEST_SHOWN) + "..." : shown;
  }

  /** For an error's code, which is no row's text even if a row happens to hold it. */
  public String withoutSecrets(String code) {
    String text = oneLine(code);
    return without(secretsIn(text), text);
  }

  /** Not to be shown: the message less its plain quotations of rows, to tell its cause from. */
  public String withoutEchoes(String message) {
    String text = oneLine(message);
    String folded = folded(text);
    BitSet hidden = new BitSet();
    values.stream()
        .filter(value -> value.contains(" "))
        .forEach(value -> hideWords(folded, value, hidden));
    hideStretches(folded, values, STRETCH_OF_ECHO, hidden);
    return without(hidden, text);
  }

  private void addValue(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      elements.forEach(this::addValue);
    } else if (value != null) {
      String text =
          value instanceof byte[] bytes
              ? Base64.getEncoder().encodeToString(bytes)
              : value.toString();
      if (!text.isBlank()) {
        values.add(folded(spaced(text)));
      }
    }
  }

  private BitSet secretsIn(String text) {
    String folded = folded(text);
    BitSet hidden = new BitSet();
    secrets.forEach(secret -> hideWords(folded, secret, hidden));
    hideStretches(folded, secrets, STRETCH_OF_SECRET, hidden);
    NEVER_SHOWN.matcher(text).results().forEach(found -> hidden.set(found.start(), found.end()));
    return hidden;
  }

  private static void hideWords(String text, String words, BitSet hidden) {
    for (int at = words.isEmpty() ? -1 : text.indexOf(words);
        at >= 0;
        at = text.indexOf(words, at + 1)) {
      if (!isInWord(text, at - 1) && !isInWord(text, at + words.length())) {
        hidden.set(at, at + words.length());
      }
    }
  }

  /** Linear in the sources, which may be very long rows. */
  private static void hideStretches(String text, List<String> sources, int length, BitSet hidden) {
    Map<String, List<Integer>> starts = new HashMap<>();
    for (int at = 0; at + length <= text.length(); at++) {
      starts.computeIfAbsent(text.substring(at, at + length), unused -> new ArrayList<>()).add(at);
    }
    for (String source : sources) {
      for (int at = 0; at + length <= source.length() && !starts.isEmpty(); at++) {
        List<Integer> shared = starts.remove(source.substring(at, at + length));
        if (shared != null) {
          shared.forEach(start -> hidden.set(start, start + length));
        }
      }
    }
  }

  /** A word that is hidden in part goes as a whole. */
  private static String without(BitSet hidden, String text) {
    StringBuilder shown = new StringBuilder();
    for (int from = 0, to; from < text.length(); from = to) {
      to = from + 1;
      while (isInKey(text, from) && isInKey(text, to)) {
        to++;
      }
      boolean isHidden = !hidden.get(from, to).isEmpty() && text.charAt(from) != ' ';
      shown.append(isHidden ? "\0" : text.substring(from, to));
    }
    return shown.toString().replaceAll("\\x00(?: ?\\x00)*+", "***");
  }

  private static boolean isInKey(String text, int at) {
    return isInWord(text, at) || (at < text.length() && "*-".indexOf(text.charAt(at)) >= 0);
  }

  /** Scripts that use no spaces have no words to go by. */
  private static boolean isInWord(String text, int at) {
    char c = at < 0 || at >= text.length() ? ' ' : text.charAt(at);
    return c == '_' || (Character.isLetterOrDigit(c) && c < '\u0E00');
  }

  private static String oneLine(String message) {
    return spaced(message.substring(0, Math.min(message.length(), LONGEST_READ)));
  }

  /** Line breaks become spaces, and the escapes that JSON puts into a quoted row are undone. */
  private static String spaced(String text) {
    return text.replaceAll("(?<!\\\\)\\\\++[nrt]", " ")
        .replaceAll("(?<!\\\\)\\\\++([\"'/])", "$1")
        .replaceAll("[\\s\\p{Cc}]+", " ")
        .strip();
  }

  /** Letter by letter, so that positions stay the same. */
  private static String folded(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.toLowerCase(letters[i]);
    }
    return new String(letters);
  }
}
