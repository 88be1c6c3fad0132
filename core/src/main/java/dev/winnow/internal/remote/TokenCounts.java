package dev.winnow.internal.remote;

/** Bounds on the tokens of a text that hold for the usual tokenizers, without knowing which. */
final class TokenCounts {
  private static final int CHARACTERS_OF_LONG_TOKEN = 10;
  private static final int CHARACTERS_OF_SPARSE_TEXT = 6;

  private TokenCounts() {}

  /** Prose has some four letters to a token, but a digit or a sign may be one by itself. */
  static long generous(String text) {
    long thirds = 0;
    for (String word : text.split(" ", -1)) {
      thirds +=
          Math.max(3, word.chars().mapToLong(c -> c < 128 && Character.isLetter(c) ? 1 : 3).sum());
    }
    return (thirds + 2) / 3;
  }

  /** No token spans two words, and few are very long. White space may count for next to nothing. */
  static long least(String text) {
    long tokens = 0;
    long characters = 0;
    for (String word : text.split("\\s+", -1)) {
      long weight = word.chars().mapToLong(c -> c < 0x2E80 ? 1 : 3).sum(); // ideographs are denser
      tokens += Math.max(1, weight / CHARACTERS_OF_LONG_TOKEN);
      characters += weight + 1;
    }
    return Math.min(tokens, characters / CHARACTERS_OF_SPARSE_TEXT);
  }
}
