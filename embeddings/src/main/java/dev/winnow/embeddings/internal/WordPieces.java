package dev.winnow.embeddings.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a text into the tokens of an uncased BERT model. */
final class WordPieces {
  private static final int LONGEST_WORD = 100;
  private static final String CONTINUATION = "##";

  private final Map<String, Integer> vocabulary;
  private final int unknown;
  private final int start;
  private final int end;

  private WordPieces(Map<String, Integer> vocabulary) {
    this.vocabulary = vocabulary;
    unknown = requireNonNull(vocabulary.get("[UNK]"));
    start = requireNonNull(vocabulary.get("[CLS]"));
    end = requireNonNull(vocabulary.get("[SEP]"));
  }

  /** Takes the vocabulary of a {@code tokenizer.json}. */
  static WordPieces read(InputStream json) throws IOException {
    Map<String, Integer> vocabulary = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_NUMBER_INT
            && "vocab".equals(parser.getParsingContext().getParent().getCurrentName())) {
          vocabulary.put(parser.currentName(), parser.getIntValue());
        }
      }
    }
    return new WordPieces(vocabulary);
  }

  /** With the marks for start and end. A text that is too long loses its middle. */
  int[] of(String text, int most) {
    IntStream.Builder builder = IntStream.builder().add(start);
    words(text).forEach(word -> pieces(word).forEach(builder));
    int[] all = builder.add(end).build().toArray();
    return all.length <= most
        ? all
        : IntStream.concat(
                Arrays.stream(all, 0, most / 2),
                Arrays.stream(all, all.length - (most - most / 2), all.length))
            .toArray();
  }

  /** In lower case and with no accents. Each sign and each ideograph is a word. */
  private static List<String> words(String text) {
    StringBuilder spaced = new StringBuilder();
    Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
        .codePoints()
        .forEach(
            point -> {
              if (Character.isWhitespace(point) || Character.isSpaceChar(point)) {
                spaced.append(' ');
              } else if (isSign(point) || Character.isIdeographic(point)) {
                spaced.append(' ').appendCodePoint(point).append(' ');
              } else if (!isIgnored(point)) {
                spaced.appendCodePoint(point);
              }
            });
    return Stream.of(spaced.toString().split(" ")).filter(word -> !word.isEmpty()).toList();
  }

  private static boolean isSign(int point) {
    return switch (Character.getType(point)) {
      case Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION ->
          true;
      default -> point > ' ' && point <= '~' && !Character.isLetterOrDigit(point);
    };
  }

  private static boolean isIgnored(int point) {
    return switch (Character.getType(point)) {
      case Character.NON_SPACING_MARK,
          Character.CONTROL,
          Character.FORMAT,
          Character.PRIVATE_USE,
          Character.SURROGATE ->
          true;
      default -> point == 0xFFFD;
    };
  }

  /** Each piece is the longest that fits. */
  private IntStream pieces(String word) {
    if (word.length() > LONGEST_WORD) {
      return IntStream.of(unknown);
    }
    IntStream.Builder pieces = IntStream.builder();
    for (int from = 0, to = word.length(); from < word.length(); ) {
      Integer piece = vocabulary.get((from > 0 ? CONTINUATION : "") + word.substring(from, to));
      if (piece != null) {
        pieces.add(piece);
        from = to;
        to = word.length();
      } else if (--to == from) {
        return IntStream.of(unknown);
      }
    }
    return pieces.build();
  }
}
